package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Matrix;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Side;

/**
 * δ = c + r with a constant |r| ≤ b.
 *
 * <p>With no filter, r is a state that never moves and starts in a ball. With one, r is a free
 * input under the paper's Example 1: z = [ψ 1; (ψ ⊗ I) r] and M = [b²X, Y; Y', −X ⊗ I], pointwise.
 */
public final class ConstantSignal extends SignalKind {
  private final double bound;
  private final Matrix center;

  /** The set around the column {@code center}. */
  public ConstantSignal(double bound, Matrix center) {
    this.bound = InputException.requireSize("bound", bound);
    this.center = center.requireFinite("center");
  }

  public double bound() {
    return bound;
  }

  public Matrix center() {
    return center;
  }

  @Override
  public String type() {
    return "constant";
  }

  @Override
  public boolean takesFilter() {
    return true;
  }

  @Override
  public void check(int channels, Interval span) {
    Profiles.check("center", Profile.constant(center), channels, span);
  }

  @Override
  Part part(int channels, Interval active, Filter filter) {
    if (bound == 0) {
      return Part.fixed(Profile.constant(center), channels, 0);
    }
    Mat c = Profiles.column(Profile.constant(center), channels, 0, Side.AFTER);
    if (!filter.used()) {
      Frame frame = new Frame(channels, 0, 0);
      return Part.generator(
          frame, frame.zero(channels), frame.known(c).add(1, frame.state(0, channels)), bound);
    }
    int order = filter.order();
    Frame frame = new Frame(order * (1 + channels), channels, 0);
    Filtered one = Filtered.allPass(filter, frame.one(), frame, 0);
    Filtered r = Filtered.allPass(filter, frame.input(), frame, order);
    return Part.atRest(
        frame,
        new Part.Rows(
            Mat.stack(one.rates, r.rates),
            frame.known(c).add(1, frame.input()),
            Mat.stack(one.output, r.output)),
        new Constraint("value", Rule.POINTWISE, Cone.scaled(bound, order + 1, channels), 0));
  }

  @Override
  public SignalFamily family(int channels) {
    return SignalFamily.span(
        channels, Profile.constant(center), bound, 0, t -> Mat.identity(channels));
  }
}
