package org.sigiqc.bound.lmi;

import java.util.Arrays;
import org.sigiqc.model.Sample;
import org.sigiqc.model.Side;

/**
 * B-splines of degree p ≥ 1, by Cox and de Boor's recursion on the knots u:
 *
 * <pre>
 * B(k, p) = (t − u[k]) C(k, p) + (u[k+p+1] − t) C(k+1, p),  B'(k, p) = p (C(k, p) − C(k+1, p)),
 * with C(k, p) = B(k, p−1) / (u[k+p] − u[k]).
 * </pre>
 */
final class SplineBasis extends TimeBasis {
  private final int degree;
  private final double[] knots;

  /** Splines over rising breaks. At a break that is given twice they may have a kink. */
  SplineBasis(double[] breaks, int degree) {
    this.degree = degree;
    double[] all = new double[breaks.length * (degree + 1)];
    int count = 0;
    for (int k = 0; k < breaks.length; k++) {
      boolean end = k == 0 || k == breaks.length - 1;
      int copies = end ? degree + 1 : breaks[k] == breaks[k - 1] ? degree - 1 : 1;
      Arrays.fill(all, count, count + copies, breaks[k]);
      count += copies;
    }
    knots = Arrays.copyOf(all, count);
  }

  @Override
  int size() {
    return knots.length - degree - 1;
  }

  @Override
  Sample at(double t, Side side) {
    int piece = degree;
    while (piece + 1 < size()
        && (side == Side.AFTER ? knots[piece + 1] <= t : knots[piece + 1] < t)) {
      piece++;
    }
    Sample sample = new Sample(piece - degree, degree + 1);
    sample.values[0] = 1;
    for (int p = 1; p <= degree; p++) {
      double value = 0;
      double slope = 0;
      for (int r = 0; r < p; r++) {
        double from = knots[piece + r + 1 - p];
        double to = knots[piece + r + 1];
        double c = sample.values[r] / (to - from);
        sample.values[r] = value + (to - t) * c;
        sample.slopes[r] = slope - p * c;
        value = (t - from) * c;
        slope = p * c;
      }
      sample.values[p] = value;
      sample.slopes[p] = slope;
    }
    return sample;
  }
}
