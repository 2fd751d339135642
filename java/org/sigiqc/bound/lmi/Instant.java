package org.sigiqc.bound.lmi;

import java.util.Comparator;
import org.sigiqc.model.Side;

/** A time, and the side from which whatever jumps there is read. */
final class Instant {
  static final Comparator<Instant> IN_ORDER =
      Comparator.<Instant>comparingDouble(instant -> instant.t)
          .thenComparing(instant -> instant.side == Side.AFTER);

  final double t;
  final Side side;

  Instant(double t, Side side) {
    this.t = t;
    this.side = side;
  }
}
