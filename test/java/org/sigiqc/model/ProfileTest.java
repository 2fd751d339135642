package org.sigiqc.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ProfileTest {
  private final Profile profile =
      Profile.columns(new double[] {0, 1, 1, 3}, Matrix.of(new double[] {0, 2, 10, 14}));

  @Test
  void interpolatesAndTellsTheSidesOfAJumpApart() {
    assertEquals(1, profile.at(0.5, Side.AFTER).get(0, 0));
    assertEquals(2, profile.at(1, Side.BEFORE).get(0, 0));
    assertEquals(10, profile.at(1, Side.AFTER).get(0, 0));
    assertEquals(12, profile.at(2, Side.BEFORE).get(0, 0));
  }

  @Test
  void holdsItsEnds() {
    assertEquals(0, profile.at(-1, Side.AFTER).get(0, 0));
    assertEquals(14, profile.at(3, Side.AFTER).get(0, 0));
  }

  @Test
  void coversASpanUpToRoundingOnly() {
    assertTrue(profile.covers(new Interval(0, Math.nextUp(3.0))));
    assertFalse(profile.covers(new Interval(0, 3.000001)));
  }
}
