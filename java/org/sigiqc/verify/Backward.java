package org.sigiqc.verify;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.iqc.Snapshot;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Side;

/**
 * The check of one proof. P starts as the largest value of the end terms, follows the {@link
 * Riccati} equation back to t0, and must there be outweighed by the INITIAL multipliers.
 */
final class Backward {
  private static final int MOST_PAGES = 201;

  /** Pages times states: some 200 pages for small plants, and 15 for 200 states. */
  private static final int PAGE_ROWS = 3000;

  /** Pages times states squared, so that P, Pdot and A together stay near 15 MB. */
  private static final int PAGE_ENTRIES = 650_000;

  /** An error of B'PB acts on an input for about this many steps. */
  private static final double PULSE = 10;

  private final Multipliers multipliers;
  private final ExtendedSystem system;
  private final Interval span;
  private final double[] times;
  private final Runnable checkpoint;

  /** A check that keeps P at these rising times, of which the first and last are the span's. */
  Backward(Multipliers multipliers, double[] times, Runnable checkpoint) {
    this.multipliers = multipliers;
    this.times = times;
    this.checkpoint = checkpoint;
    system = multipliers.system;
    span = system.span();
  }

  /** Evenly spaced times, each moved to a knot if one is near, where a step ends anyway. */
  static double[] pageTimes(Multipliers multipliers) {
    int n = multipliers.system.states();
    int gaps = Math.max(2, Math.min(MOST_PAGES, Math.min(PAGE_ROWS, PAGE_ENTRIES / n) / n)) - 1;
    Interval span = multipliers.system.span();
    double spacing = span.length() / gaps;
    double[] knots = Pieces.knots(multipliers, span);
    double[] times = new double[gaps + 1];
    for (int k = 0, near = 0; k <= gaps; k++) {
      double t = k < gaps ? span.start() + k * spacing : span.end();
      while (near + 1 < knots.length && knots[near + 1] - t <= t - knots[near]) {
        near++;
      }
      times[k] = Math.abs(knots[near] - t) < 0.5 * spacing ? knots[near] : t;
    }
    return Pieces.merge(times, new double[] {span.start(), span.end()}, span);
  }

  /** The verdict that the proof holds, or else a {@link Rejection}. */
  Verdict check() {
    Pass pass = new Pass(Margins.STEP_ERROR);
    if (pass.doubt > Margins.ALLOWANCE * (pass.lambda + multipliers.budget())
        || pass.cancellation * Margins.STEP_ERROR > Margins.INFLATION) {
      pass = new Pass(Margins.FINE_STEP_ERROR);
    }
    double gamma = (1 + Margins.ALLOWANCE) * Math.sqrt(pass.lambda + multipliers.budget());
    if (!Double.isFinite(gamma)) {
      throw new Rejection("The bound is too large for floating point.");
    }
    return new Verdict(
        multipliers.withArtificial(pass.lambda),
        gamma,
        new Storage(system, times, Arrays.asList(pass.pages)));
  }

  /** One integration. */
  private final class Pass implements Course.Watcher {
    private final double[][] pages = new double[times.length][];

    /** The least multiplier of the artificial state that works, the doubt included. */
    private final double lambda;

    /** How far the errors of terms that cancel in λ may have moved it. */
    private final double doubt;

    /** The largest factor by which the terms of B'PB cancelled, where that bears on R. */
    private double cancellation;

    private final Mat p = atEnd();
    private final double[] y = Forms.pack(p);

    Pass(double stepError) {
      int n = system.states();
      Scales scales = new Scales(n, span.length(), multipliers.budget(), stepError);
      Pieces pieces = new Pieces(multipliers, span, times, false, new Mat(0, n));
      int page = times.length - 1;
      pages[page--] = y.clone();
      Sweep sweep = null;
      while (pieces.hasNext()) {
        Piece piece = pieces.next();
        if (sweep == null) {
          sweep = new Sweep(new Course(piece, scales, y, this, checkpoint));
        }
        sweep.cross(piece);
        if (piece.exit == times[page]) {
          pages[page--] = y.clone();
        }
      }
      Mat raised = Forms.pullBack(Forms.unpack(y, p), system.initial());
      double plain = least(raised.copy());
      for (int j = 0; j < raised.rows; j++) {
        raised.a[j][j] += scales.accuracy() * Forms.uncancelled(p, system.initial(), j);
      }
      double peak = scales.peak(n - 1);
      lambda = least(raised) + scales.accuracy() * peak * peak;
      doubt = lambda - plain;
    }

    @Override
    public void step(Piece piece, double from, double to, DoubleFunction<double[]> dense) {
      if (to == 1) {
        Mat b = piece.dynamics.bt.last.transpose();
        Mat seen = Forms.pullBack(Forms.unpack(y, p), b);
        Mat r = Forms.pullBack(piece.supply.last, piece.dynamics.zu.last);
        double pulse = PULSE * (to - from) * piece.length();
        for (int j = 0; j < b.cols; j++) {
          double size = Math.abs(seen.a[j][j]) - r.a[j][j] / pulse;
          if (size > 0) {
            cancellation = Math.max(cancellation, Forms.uncancelled(p, b, j) / size);
          }
        }
      }
    }
  }

  private Mat atEnd() {
    Snapshot end = system.at(span.end(), Side.BEFORE);
    Mat form = Forms.pullBack(multipliers.atEnd(end.z.rows), end.z);
    form.addTransposeProduct(1 + Margins.INFLATION, end.terminal, end.terminal);
    Mat p = Forms.maximum(form, system.states());
    if (p == null || !p.isFinite()) {
      throw Rejection.at(
          span.end(), "The multipliers do not outweigh the direct feedthrough to the output");
    }
    return p;
  }

  /** The least λ ≥ 0 with which the INITIAL multipliers outweigh this form on η. */
  private double least(Mat form) {
    Mat least = Forms.maximum(form.add(1, multipliers.atStart()), 1);
    if (least == null) {
      throw Rejection.at(span.start(), "The multipliers do not outweigh the initial states");
    }
    return Math.max(0, least.a[0][0]);
  }
}
