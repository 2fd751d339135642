package org.sigiqc.bound.riccati;

import java.util.Random;
import org.sigiqc.bound.Run;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.SymmetricEigen;
import org.sigiqc.linalg.Vectors;

/**
 * Minimises c'θ with H(θ) ⪯ 0 on one form. Each round asks the {@link Master} for a proposal, finds
 * by block Lanczos the trajectories that it violates, and searches the line toward it.
 *
 * <p>Points on that line may be infeasible. Each is repaired by adding τ times a well-centred
 * reference, with τ the top eigenvalue of H(θ) relative to N = −Σ referenceᵢHᵢ. The repaired cost
 * is convex along the line. A Riccati sweep then confirms the best point, with a margin.
 */
final class Descent {
  static final boolean TRACE = System.getenv("TRACE") != null;

  /** Stands in for γ² when the output is zero, since multipliers must be positive. */
  static final double NOTHING = 1e-60;

  private static final double[] STEP_LENGTHS = {1, 0.75, 0.55, 0.4, 0.25, 0.15, 0.08, 0.03, 0.01};
  private static final int LANCZOS_DEPTH = (int) env("LD", 3);
  private static final int LANCZOS_NOISE = (int) env("LN", 2);
  private static final int LANCZOS_BLOCK = 10;
  private static final int SPARE_VECTORS = 5;
  private static final int MAX_BASIS = 48;

  /** Basis vectors closer than this angle to the others add nothing that Q does not model. */
  private static final double DISTINCT = 0.02;

  /** The share of the reference that comes from the deep point, which keeps every slack open. */
  private static final double DEEP_SHARE = 0.2;

  /** The share that goes to the artificial state, which the output often does not see at all. */
  private static final double ARTIFICIAL_SHARE = 0.05;

  /** A point with at least this margin is deep. */
  private static final double DEEP_MARGIN = 0.1;

  private static final double MAX_MARGIN = 0.3;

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

  /** The dual's vectors and further nearly active trajectories, in the coordinates of inner. */
  private Mat dual;

  private Mat spare;

  /** The last predicted decrease, relative to the cost. */
  private double gap;

  private static final double DMAX = env("DMAX", 10);
  private double damping = env("D0", 0.3);
  private double error = Double.POSITIVE_INFINITY;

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

  static double env(String name, double d) {
    return System.getenv(name) == null ? d : Double.parseDouble(System.getenv(name));
  }

  static final int NP = (int) env("NP", 1);
  static final double CR = env("CR", 1),
      ACC = env("ACC", 0.5),
      KEEP = env("KEEP", 0.4),
      VP = env("VP", 1),
      AVG = env("AVG", 1),
      VREACH = env("VREACH", 1);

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
    long t0 = System.nanoTime();
    double[] reference = reference();
    double f = value();
    double[] started = inner.theta;
    Subspace space = new Subspace(inner);
    Mat y = space.add(Subspace.beside(dual, spare), DISTINCT, MAX_BASIS);
    Mat basis = space.basis();
    Mat scale = new Pencil(form.project(reference, 0, y).scale(-1)).restore(Mat.identity(y.cols));
    Mat curvature = new Mat(cost.length, cost.length);
    Mat probe = Subspace.noise(form.inputs(), NP, random).scale(1 / Math.sqrt(NP));
    probe.addProduct(-1, basis, basis.transposeTimes(probe)).scale(Math.sqrt(damping * gap * f));
    if (VP > 0)
      probe =
          Subspace.beside(
              probe,
              basis.times(Subspace.noise(basis.cols, 1, random)).scale(Math.sqrt(VP * gap * f)));
    if (dual.cols == 0) {
      Master first =
          Master.solve(
              inner,
              cost,
              y,
              scale,
              Master.curvature(inner, basis, inner.outputs(probe.copy().scale(3)), run),
              1e-2 * gap,
              run);
      if (first != null) {
        dual = basis.times(first.dual);
      }
    }
    curvature = Master.curvature(inner, basis, inner.outputs(Subspace.beside(dual, probe)), run);
    long t1 = System.nanoTime();
    Master master =
        Master.solve(inner, cost, y, scale, curvature, ACC * Math.max(gap * 0.3, tolerance), run);
    if (master == null) {
      error = 0;
      return;
    }
    long t2 = System.nanoTime();

    Mat active =
        master.dual.block(0, 0, y.cols, Math.min(master.dual.cols, LANCZOS_BLOCK - LANCZOS_NOISE));
    Mat noise =
        space.add(
            Subspace.noise(form.inputs(), LANCZOS_NOISE, random), DISTINCT, Integer.MAX_VALUE);
    space.extend(master.theta, 1, Subspace.beside(y.times(active), noise), LANCZOS_DEPTH);
    Mat wide = space.outputs();
    Pencil pencil = new Pencil(form.project(reference, 0, wide).scale(-1));
    Mat from = pencil.reduce(form.project(best, 1, wide));
    Mat to = pencil.reduce(form.project(master.theta, 1, wide));

    double proposed = Vectors.dot(cost, master.theta);
    double before = f * (1 + Math.max(0, SymmetricEigen.max(from)));
    double length = 0;
    double after = Double.POSITIVE_INFINITY;
    for (double trial : STEP_LENGTHS) {
      double repair = Math.max(0, SymmetricEigen.max(from.copy().scale(1 - trial).add(trial, to)));
      double total = f + trial * (proposed - f) + repair * f;
      if (total > after) {
        break;
      }
      after = total;
      length = trial;
    }
    if (after > before) {
      length = 0;
      after = before;
    }
    double[] moved = mix(1 - length, best, length, master.theta);
    double[] next = mix(1, moved, (after - Vectors.dot(cost, moved)) / f, reference);
    double predicted = Math.max(0, before - master.value) / before;
    double left = Math.max(0, after - master.value) / after;
    gap = Math.min(1, Math.max(Math.max(tolerance, 0.05 * gap), Math.max(left, 0.3 * predicted)));
    damping =
        length == 1
            ? Math.max(0.03, damping / 3)
            : length < 0.5 ? Math.min(DMAX, damping * 3) : damping;
    long t3 = System.nanoTime();

    double margin = Math.min(MAX_MARGIN, 0.5 * gap);
    Factor factor = null;
    int tries = 0;
    for (; factor == null && margin < 1e3; margin *= 3, tries++) {
      factor = Factor.of(form, mix(1, next, margin * after / f, reference), run);
    }
    if (factor == null) {
      error = 0;
      return;
    }
    margin /= 3;
    Mat there = from.copy().scale(1 - length).add(length, to);
    Mat old = new Mat(wide.cols, master.dual.cols).setBlock(0, 0, master.dual);
    Mat completed = complete(form.project(factor.theta, 1, wide), master.dual);
    Mat cuts = pencil.top(there, completed.cols + (int) env("SPARE", 5));
    if (length < 0.5 + KEEP) {
      cuts = Subspace.beside(cuts, pencil.top(to, (int) env("CUTS", 5)), old);
    }
    Mat kept = inner.transfer(space.basis().times(Subspace.beside(completed, cuts)), factor);
    dual = kept.block(0, 0, kept.rows, completed.cols);
    spare = kept.block(0, completed.cols, kept.rows, cuts.cols);
    inner = factor;
    best = tries > 1 ? mix(1, next, margin / 3 * after / f, reference) : next;
    if (margin >= DEEP_MARGIN) {
      deep =
          mix(
              AVG,
              factor.theta,
              (1 - AVG) * Vectors.dot(cost, factor.theta) / Vectors.dot(cost, deep),
              deep);
    }
    if (TRACE)
      System.err.printf(
          "    m %d N %d V %d W %d r %d  before %.5g model %.5g after %.5g len %.2f damp %.2g margin %.1e tries %d  ms Q %d sdp %d lan %d fac %d%n",
          cost.length,
          form.steps.size(),
          y.cols,
          wide.cols,
          dual.cols,
          Math.sqrt(before),
          Math.sqrt(master.value),
          Math.sqrt(after),
          length,
          damping,
          margin,
          tries,
          (t1 - t0) / 1000000,
          (t2 - t1) / 1000000,
          (t3 - t2) / 1000000,
          (System.nanoTime() - t3) / 1000000);
    error =
        tries > 1
            ? margin
            : Math.max(
                Math.max(left, predicted / 4), 0.1 * (Vectors.dot(cost, started) / before - 1));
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
