package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;

/**
 * A causal Δ with L2 gain at most b: z = [(ψ ⊗ I) v; (ψ ⊗ I) w] and M = diag(b²X ⊗ I, −X ⊗ I), on
 * every prefix. An LTI Δ commutes with each entry of ψ. Any other Δ has ψ = 1.
 */
public final class GainOperator extends OperatorKind {
  private final double bound;
  private final boolean timeInvariant;

  private GainOperator(double bound, boolean timeInvariant) {
    this.bound = InputException.requireSize("bound", bound);
    this.timeInvariant = timeInvariant;
  }

  /** The stable LTI systems with an H∞ norm up to {@code bound}. */
  public static GainOperator lti(double bound) {
    return new GainOperator(bound, true);
  }

  /** All causal operators with a gain up to {@code bound}. */
  public static GainOperator norm(double bound) {
    return new GainOperator(bound, false);
  }

  public double bound() {
    return bound;
  }

  @Override
  public String type() {
    return timeInvariant ? "lti" : "norm";
  }

  @Override
  public boolean takesFilter() {
    return timeInvariant;
  }

  @Override
  public void check(int reads, int drives) {
    // Any shape will do.
  }

  @Override
  Part part(int reads, int drives, Filter filter) {
    if (bound == 0) {
      return Part.zero(drives, reads);
    }
    int order = filter.order();
    Frame frame = new Frame(order * (reads + drives), drives, reads);
    Filtered v = Filtered.allPass(filter, frame.v(), frame, 0);
    Filtered w = Filtered.allPass(filter, frame.input(), frame, order * reads);
    return Part.atRest(
        frame,
        new Part.Rows(Mat.stack(v.rates, w.rates), frame.input(), Mat.stack(v.output, w.output)),
        new Constraint("gain", Rule.PREFIX, Cone.gain(bound, order + 1, reads, drives), 0));
  }

  @Override
  public OperatorFamily family() {
    Interval range = new Interval(0, bound);
    return timeInvariant
        ? new OperatorFamily(range, OperatorFamily.Form.SYSTEM)
        : new OperatorFamily(range, OperatorFamily.Form.SYSTEM, OperatorFamily.Form.MATRIX_PROFILE);
  }
}
