package org.sigiqc.bound.lmi;

import org.sigiqc.model.Interval;
import org.sigiqc.model.Sample;
import org.sigiqc.model.Side;

/** Chebyshev's polynomials over a span: T₀ = 1, T₁ = s, Tₖ₊₁ = 2sTₖ − Tₖ₋₁, with s in [−1, 1]. */
final class PolynomialBasis extends TimeBasis {
  private final Interval span;
  private final int degree;

  PolynomialBasis(Interval span, int degree) {
    this.span = span;
    this.degree = degree;
  }

  @Override
  int size() {
    return degree + 1;
  }

  @Override
  Sample at(double t, Side side) {
    double rate = 2 / span.length();
    double s = rate * (t - span.start()) - 1;
    Sample sample = new Sample(0, degree + 1);
    double[] values = sample.values;
    double[] slopes = sample.slopes;
    values[0] = 1;
    if (degree > 0) {
      values[1] = s;
      slopes[1] = rate;
    }
    for (int k = 1; k < degree; k++) {
      values[k + 1] = 2 * s * values[k] - values[k - 1];
      slopes[k + 1] = 2 * (rate * values[k] + s * slopes[k]) - slopes[k - 1];
    }
    return sample;
  }
}
