package org.sigiqc.bound.riccati;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.sigiqc.bound.Run;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * Minimises c'θ with H(θ) ⪯ 0 on one form. Each round asks the {@link Master} for a proposal, finds
 * by block Lanczos the trajectories that it violates, and does a {@link LineSearch} on them. A
 * Riccati sweep then confirms the best point with a margin, and factors H there for the next round.
 */
final class Descent {

  /** Stands in for γ² when the output is zero, since multipliers must be positive. */
  static final double NOTHING = 1e-60;

  private static final int LANCZOS_DEPTH = 3;
  private static final int LANCZOS_BLOCK = 10;

  /** Random vectors in each Lanczos block, which find what the basis knows nothing of. */
  private static final int LANCZOS_NOISE = 2;

  private static final int SPARE_VECTORS = 5;
  private static final int MAX_BASIS = 48;

  /** Basis vectors closer than this angle to the others add nothing that Q does not model. */
  private static final double DISTINCT = 0.02;

  /**
   * The master is solved to this share of the gap only. That leaves its answer central, whereas an
   * exact one sits on constraints that do not matter, and then violates their neighbours.
   */
  private static final double CENTRALITY = 0.15;

  /** The share of the reference that comes from the deep point, which keeps every slack open. */
  private static final double DEEP_SHARE = 0.2;

  /** The share that goes to the artificial state, which the output often does not see at all. */
  private static final double ARTIFICIAL_SHARE = 0.05;

  /** A point with at least this margin is deep. */
  static final double DEEP_MARGIN = 0.1;

  private static final double MAX_MARGIN = 0.3;
  private static final double LEAST_DAMPING = 0.03;
  private static final double MOST_DAMPING = 10;

  /** Margins and the damping change by this factor at a time. */
  private static final double LADDER = 3;

  final Form form;
  private final double[] cost;
  private final Run run;
  private final Random random = new Random(1);

  /** The strictly feasible point, factored. */
  private Factor inner;

  /** The best point, which lies on the boundary as far as Lanczos can tell. */
  private double[] best;

  /** A feasible point far from the boundary. */
  private double[] deep;

  /** The dual's vectors, and further nearly active trajectories, in the coordinates of inner. */
  private Mat dual;

  private Mat spare;

  /** How much the next round may gain, relative to the cost. */
  private double gap;

  /** How far the best point may be from the optimum, relative to the cost. */
  private double error = Double.POSITIVE_INFINITY;

  /** The price of changing H by 100% off the basis, in units of the gap. */
  private double damping = 0.3;

  /** Starts from a factored point, about {@code gap} above the optimum. */
  Descent(Factor start, double[] deep, double[] cost, double gap, Run run) {
    this.form = start.form;
    this.inner = start;
    this.best = start.theta;
    this.deep = deep;
    this.cost = cost;
    this.gap = gap;
    this.run = run;
    double[] reference = reference();
    Subspace space = new Subspace(inner);
    Mat noise = Subspace.noise(form.inputs(), LANCZOS_BLOCK, random);
    noise.a[0][0] = 1;
    space.extend(reference, 0, space.add(noise, DISTINCT, LANCZOS_BLOCK), LANCZOS_DEPTH + 1);
    Mat metric = form.project(reference, 0, space.outputs()).scale(-1);
    spare = space.basis().times(new Pencil(Mat.identity(metric.rows)).top(metric, LANCZOS_BLOCK));
    dual = new Mat(form.inputs(), 0);
  }

  /** a x + b y. */
  static double[] mix(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    Vectors.axpy2(a, x, b, y, sum, 0, sum.length);
    return sum;
  }

  Factor inner() {
    return inner;
  }

  double[] best() {
    return best;
  }

  double[] deep() {
    return deep;
  }

  Mat dual() {
    return dual;
  }

  Mat spare() {
    return spare;
  }

  /** The cost of the best point. */
  double value() {
    return Vectors.dot(cost, best);
  }

  /** A well-centred point with the cost of the best one. */
  double[] reference() {
    double[] reference = reference(inner.theta, deep, cost);
    Vectors.scale(value() / Vectors.dot(cost, reference), reference);
    return reference;
  }

  /** A well-centred point with the cost of θ. */
  static double[] reference(double[] theta, double[] deep, double[] cost) {
    double f = Vectors.dot(cost, theta);
    double[] reference =
        mix(
            1 - DEEP_SHARE - ARTIFICIAL_SHARE,
            theta,
            DEEP_SHARE * f / Vectors.dot(cost, deep),
            deep);
    reference[0] += ARTIFICIAL_SHARE * f;
    return reference;
  }

  /** Whether the best point is within this share of the optimum, or can be brought no closer. */
  boolean isWithin(double tolerance) {
    return error < tolerance || value() < 1e3 * NOTHING;
  }

  /** Runs one round, as accurately as the tolerance needs. */
  void round(double tolerance) {
    double[] reference = reference();
    Subspace space = new Subspace(inner);
    Mat y = space.add(Subspace.beside(dual, spare), DISTINCT, MAX_BASIS);
    Master master = propose(space.basis(), y, reference, Math.max(CENTRALITY * gap, tolerance / 2));
    if (master == null) {
      error = 0;
      return;
    }
    Mat leading =
        master.dual.block(0, 0, y.cols, Math.min(master.dual.cols, LANCZOS_BLOCK - LANCZOS_NOISE));
    Mat noise =
        space.add(
            Subspace.noise(form.inputs(), LANCZOS_NOISE, random), DISTINCT, Integer.MAX_VALUE);
    space.extend(master.theta, 1, Subspace.beside(y.times(leading), noise), LANCZOS_DEPTH);
    Mat wide = space.outputs();
    LineSearch line = new LineSearch(form, wide, cost, reference, best, master.theta);
    judge(line, master.value, tolerance);

    double unit = line.after / value();
    double first = Math.min(MAX_MARGIN, gap / 2);
    for (double margin = first; margin < 1 / first + LADDER; margin *= LADDER) {
      Factor factor = Factor.of(form, mix(1, line.theta, margin * unit, reference), run);
      if (factor != null) {
        // Where the first margin failed, Lanczos missed a trajectory. The next round sees it.
        best = margin > first ? mix(1, line.theta, margin / LADDER * unit, reference) : line.theta;
        error = margin > first ? Math.max(error, margin) : error;
        deep = margin >= DEEP_MARGIN ? factor.theta : deep;
        moveTo(factor, space.basis(), wide, master.dual, line);
        return;
      }
    }
    error = 0;
  }

  /**
   * Solves the master. Two random trajectories join the dual in Q, one inside the basis and one
   * outside, so that the step stays short where the dual does not look.
   */
  private @Nullable Master propose(Mat basis, Mat y, double[] reference, double accuracy) {
    Mat scale = new Pencil(form.project(reference, 0, y).scale(-1)).restore(Mat.identity(y.cols));
    Mat outside = Subspace.noise(form.inputs(), 1, random);
    outside.addProduct(-1, basis, basis.transposeTimes(outside)).scale(Math.sqrt(damping));
    Mat inside = basis.times(Subspace.noise(basis.cols, 1, random));
    Mat probes = inner.outputs(Subspace.beside(outside, inside)).scale(Math.sqrt(gap * value()));
    Mat damped = Master.curvature(inner, basis, probes, run);
    Mat weights = basis.transposeTimes(dual);
    if (dual.cols == 0) {
      Master first = Master.solve(inner, cost, y, scale, damped.copy().scale(9), 0.01 * gap, run);
      weights = first == null ? weights : first.dual;
    }
    Mat curvature = Master.curvature(inner, basis, y.times(weights), run).add(1, damped);
    return Master.solve(inner, cost, y, scale, curvature, accuracy, run);
  }

  /** Updates the estimates from how the line search bore out the model. */
  private void judge(LineSearch line, double model, double tolerance) {
    double predicted = Math.max(0, 1 - model / line.before);
    double left = Math.max(0, 1 - model / line.after);
    double margin = Vectors.dot(cost, inner.theta) / line.before - 1;
    // A Newton step leaves far less than it predicts, unless the model was built far away.
    error = Math.max(left, Math.max(predicted / 4, margin / 10));
    gap = Math.min(1, Math.max(Math.max(tolerance, gap / 20), Math.max(left, predicted / LADDER)));
    if (line.length == 1) {
      damping = Math.max(LEAST_DAMPING, damping / LADDER);
    } else if (line.length < 0.5) {
      damping = Math.min(MOST_DAMPING, damping * LADDER);
    }
  }

  /** Takes a new inner point, and chooses from the subspace the vectors of the next basis. */
  private void moveTo(Factor factor, Mat basis, Mat y, Mat weights, LineSearch line) {
    Mat completed = complete(form.project(factor.theta, 1, y), weights);
    Mat cuts = line.active(line.length, completed.cols + SPARE_VECTORS);
    if (line.length < 1) {
      Mat old = new Mat(y.cols, weights.cols).setBlock(0, 0, weights);
      cuts = Subspace.beside(cuts, line.active(1, SPARE_VECTORS), old);
    }
    Mat kept = inner.transfer(basis.times(Subspace.beside(completed, cuts)), factor);
    dual = kept.block(0, 0, kept.rows, completed.cols);
    spare = kept.block(0, completed.cols, kept.rows, cuts.cols);
    inner = factor;
  }

  /** Extends vectors on the leading coordinates by the values of the others that maximise H. */
  private static Mat complete(Mat h, Mat leading) {
    int k = leading.rows;
    int rest = h.rows - k;
    Cholesky root = Cholesky.of(h.block(k, k, rest, rest).scale(-1));
    Mat tail = h.block(k, 0, rest, k).times(leading);
    return Stage.stack(leading, root == null ? tail.zero() : root.solve(tail));
  }
}
