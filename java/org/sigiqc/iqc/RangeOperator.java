package org.sigiqc.iqc;

import java.util.Locale;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;

/**
 * A real gain in the range m ± r: z = [(ψ ⊗ I) v; (ψ ⊗ I)(w − m v)], pointwise.
 *
 * <p>For δ·I the second half of z is (δ − m) times the first, so M = [r²X, Y; Y', −X] with any X ⪰
 * 0 and skew Y. A δ that varies has ψ = 1. A sector has ψ = 1, X = λI and Y = 0, which is (w − low
 * v)'(high v − w) ≥ 0.
 */
public final class RangeOperator extends OperatorKind {
  /** A range of one point is widened by this share, since w = m v has no strict certificate. */
  private static final double NARROWEST = 1e-5;

  private enum Variation {
    PARAMETER,
    VARYING,
    SECTOR
  }

  private final Variation variation;
  private final Interval range;

  private RangeOperator(Variation variation, Interval range) {
    this.variation = variation;
    this.range = range;
  }

  /** δ·I with a constant δ. */
  public static RangeOperator parameter(Interval range) {
    return new RangeOperator(Variation.PARAMETER, range);
  }

  /** δ(t)·I. */
  public static RangeOperator varying(Interval range) {
    return new RangeOperator(Variation.VARYING, range);
  }

  /** A memoryless function in a sector. */
  public static RangeOperator sector(Interval range) {
    return new RangeOperator(Variation.SECTOR, range);
  }

  /** The range that |δ| ≤ bound stands for. */
  public static Interval symmetric(double bound) {
    return new Interval(-InputException.requireSize("bound", bound), bound);
  }

  public Interval range() {
    return range;
  }

  @Override
  public String type() {
    return variation.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean takesFilter() {
    return variation == Variation.PARAMETER;
  }

  @Override
  public void check(int reads, int drives) {
    requireSquare(reads, drives);
  }

  @Override
  Part part(int reads, int drives, Filter filter) {
    double m = range.middle();
    double r = Math.max(0.5 * range.length(), NARROWEST * Math.abs(m));
    if (r == 0) {
      return Part.zero(drives, reads);
    }
    int order = filter.order();
    Frame frame = new Frame(2 * order * reads, drives, reads);
    Filtered v = Filtered.allPass(filter, frame.v(), frame, 0);
    Filtered w = Filtered.allPass(filter, frame.input().add(-m, frame.v()), frame, order * reads);
    Cone cone =
        variation == Variation.SECTOR
            ? Cone.gain(r, 1, reads, drives)
            : Cone.scaled(r, (order + 1) * reads, 1);
    return Part.atRest(
        frame,
        new Part.Rows(Mat.stack(v.rates, w.rates), frame.input(), Mat.stack(v.output, w.output)),
        new Constraint("range", Rule.POINTWISE, cone, 0));
  }

  @Override
  public OperatorFamily family() {
    return new OperatorFamily(
        range,
        variation == Variation.SECTOR,
        variation == Variation.PARAMETER
            ? OperatorFamily.Form.GAIN
            : OperatorFamily.Form.GAIN_PROFILE);
  }
}
