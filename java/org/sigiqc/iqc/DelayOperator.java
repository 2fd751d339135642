package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;

/**
 * w(t) = v(t − τ) − v(t) with a constant τ from 0 to b. Two gains are at most 1 on every prefix,
 * behind any filter ψ: that from v to v + w, and that from φ(bs) v to w. Here
 *
 * <pre>φ(x) = x (1 + √0.08 x) / (1 + √(0.13 + 2√0.02) x + √0.02 x²)</pre>
 *
 * is the minimum-phase factor of Megretski and Rantzer's cover of |exp(−jωτ) − 1|², which is ω² (1
 * + 0.08 ω²)/(1 + 0.13 ω² + 0.02 ω⁴) for b = 1.
 */
public final class DelayOperator extends OperatorKind {
  private static final double LEAD = Math.sqrt(0.08);
  private static final double SECOND = Math.sqrt(0.02);
  private static final double FIRST = Math.sqrt(0.13 + 2 * SECOND);

  private final double bound;

  /** The delays up to {@code bound}. */
  public DelayOperator(double bound) {
    this.bound = InputException.requireSize("bound", bound);
  }

  public double bound() {
    return bound;
  }

  @Override
  public String type() {
    return "delay";
  }

  @Override
  public boolean takesFilter() {
    return true;
  }

  @Override
  public void check(int reads, int drives) {
    requireSquare(reads, drives);
  }

  @Override
  Part part(int reads, int drives, Filter filter) {
    if (bound == 0) {
      return Part.zero(drives, reads);
    }
    int each = filter.order() * reads;
    Frame frame = new Frame(3 * each + 2 * reads, drives, reads);
    // p is v behind φ's denominator, and q = b p'.
    Mat p = frame.state(3 * each, reads);
    Mat q = frame.state(3 * each + reads, reads);
    Mat curvature = frame.v().add(-1, p).add(-FIRST, q).scale(1 / SECOND);
    Filtered v = Filtered.allPass(filter, frame.v(), frame, 0);
    Filtered w = Filtered.allPass(filter, frame.input(), frame, each);
    Filtered cover = Filtered.allPass(filter, q.copy().add(LEAD, curvature), frame, 2 * each);
    Cone cone = Cone.gain(1, (filter.order() + 1) * reads, 1, 1);
    return Part.atRest(
        frame,
        new Part.Rows(
            Frame.stack(v.rates, w.rates, cover.rates, Frame.stack(q, curvature).scale(1 / bound)),
            frame.input(),
            Frame.stack(cover.output, w.output, v.output, v.output.copy().add(1, w.output))),
        new Constraint("phase", Rule.PREFIX, cone, 0),
        new Constraint("gain", Rule.PREFIX, cone.withoutGrowth(), 0));
  }

  @Override
  public OperatorFamily family() {
    return new OperatorFamily(new Interval(0, bound), OperatorFamily.Form.DELAY);
  }
}
