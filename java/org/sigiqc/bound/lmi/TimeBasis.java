package org.sigiqc.bound.lmi;

import org.sigiqc.model.Side;

/** Continuous functions φₖ of time, in which P(t) = Σ φₖ(t) Pₖ. */
abstract class TimeBasis {
  /** The functions that are not zero near one time. */
  static final class Sample {
    /** The k of the first of them. The others follow it. */
    final int first;

    final double[] values;
    final double[] slopes;

    Sample(int first, int count) {
      this.first = first;
      values = new double[count];
      slopes = new double[count];
    }
  }

  /** The number of functions. */
  abstract int size();

  abstract Sample at(double t, Side side);
}
