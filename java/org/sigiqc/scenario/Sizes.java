package org.sigiqc.scenario;

import org.sigiqc.model.Interval;

/**
 * The size of each variable of a simulation around each time. Errors are measured against it, so
 * that they do not depend on units, and follow a response that grows or dies away.
 */
final class Sizes {
  private static final int WINDOWS = 32;

  /** Below this size a number has too few digits for a relative error. */
  private static final double TINY = 1e-280;

  private final Interval horizon;
  private final double[][] sizes;

  Sizes(Interval horizon, int variables) {
    this.horizon = horizon;
    sizes = new double[WINDOWS][variables];
  }

  /** An error as a share of a value, or of its variable's size if that is more. */
  static double share(double error, double value, double size) {
    return Math.abs(error) / Math.max(TINY, Math.max(size, Math.abs(value)));
  }

  private int window(double t) {
    return Math.min(WINDOWS - 1, (int) (WINDOWS * ((t - horizon.start()) / horizon.length())));
  }

  /** The sizes around t, not a copy. */
  double[] around(double t) {
    return sizes[window(t)];
  }

  /** Takes note of the variables at time t, in its window and the two beside it. */
  void note(double t, double[] z) {
    int at = window(t);
    for (int w = Math.max(0, at - 1); w <= Math.min(WINDOWS - 1, at + 1); w++) {
      for (int i = 0; i < z.length; i++) {
        sizes[w][i] = Math.max(sizes[w][i], Math.abs(z[i]));
      }
    }
  }
}
