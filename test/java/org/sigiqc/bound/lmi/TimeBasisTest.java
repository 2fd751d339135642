package org.sigiqc.bound.lmi;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Side;

class TimeBasisTest {
  private static final double[] BREAKS = {1, 1.5, 2, 2, 2.7, 4};

  /** The value and the slope of Σ cos(k) φₖ. */
  private static double[] curve(TimeBasis basis, double t, Side side) {
    TimeBasis.Sample sample = basis.at(t, side);
    double[] sum = new double[2];
    for (int k = 0; k < sample.values.length; k++) {
      sum[0] += Math.cos(sample.first + k) * sample.values[k];
      sum[1] += Math.cos(sample.first + k) * sample.slopes[k];
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void slopesAreDerivatives(int degree) {
    double h = 1e-6;
    for (TimeBasis basis :
        List.of(new SplineBasis(BREAKS, degree), new PolynomialBasis(new Interval(1, 4), degree))) {
      for (double t = 1.03; t < 4; t += 0.1) {
        double difference = curve(basis, t + h, Side.AFTER)[0] - curve(basis, t - h, Side.AFTER)[0];
        assertEquals(difference / (2 * h), curve(basis, t, Side.AFTER)[1], 1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5})
  void splinesAreSmoothButForAKinkAtAJump(int degree) {
    TimeBasis basis = new SplineBasis(BREAKS, degree);
    for (double t : BREAKS) {
      double[] before = curve(basis, t, Side.BEFORE);
      double[] after = curve(basis, t, Side.AFTER);
      assertEquals(before[0], after[0], 1e-12);
      assertEquals(t == 2, Math.abs(before[1] - after[1]) > 1e-9);
      assertEquals(1, Arrays.stream(basis.at(t, Side.AFTER).values).sum(), 1e-12);
    }
  }
}
