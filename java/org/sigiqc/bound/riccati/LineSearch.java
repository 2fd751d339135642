package org.sigiqc.bound.riccati;

import java.util.function.DoubleUnaryOperator;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.SymmetricEigen;
import org.sigiqc.linalg.Vectors;

/**
 * Finds the best point on the line from one θ to a proposal, judged on a subspace. A point may be
 * infeasible. It is repaired by adding τ times a well-centred reference, with τ the top eigenvalue
 * of H(θ) relative to N = −Σ referenceᵢHᵢ. The repaired cost is convex along the line.
 */
final class LineSearch {
  private static final double[] LENGTHS = {1, 0.75, 0.55, 0.4, 0.25, 0.15, 0.08, 0.03, 0.01};

  /** The share of the way to the proposal that is best. */
  final double length;

  /** The repaired cost at the start of the line, and at the best point. */
  final double before;

  final double after;

  /** The best point, repaired. */
  final double[] theta;

  private final Pencil pencil;
  private final Mat start;
  private final Mat end;

  /** Searches on the trajectories whose outputs are y. */
  LineSearch(Form form, Mat y, double[] cost, double[] reference, double[] from, double[] to) {
    pencil = new Pencil(form.project(reference, 0, y).scale(-1));
    start = pencil.reduce(form.project(from, 1, y));
    end = pencil.reduce(form.project(to, 1, y));
    double price = Vectors.dot(cost, reference);
    DoubleUnaryOperator repaired =
        share ->
            Vectors.dot(cost, Descent.mix(1 - share, from, share, to))
                + price * Math.max(0, SymmetricEigen.max(at(share)));
    double bestLength = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double share : LENGTHS) {
      double value = repaired.applyAsDouble(share);
      if (value > least) {
        break;
      }
      least = value;
      bestLength = share;
    }
    before = repaired.applyAsDouble(0);
    length = least < before ? bestLength : 0;
    after = Math.min(least, before);
    double[] moved = Descent.mix(1 - length, from, length, to);
    theta = Descent.mix(1, moved, Math.max(0, after - Vectors.dot(cost, moved)) / price, reference);
  }

  private Mat at(double share) {
    return start.copy().scale(1 - share).add(share, end);
  }

  /** The most active trajectories at a share of the way, in the subspace's coordinates. */
  Mat active(double share, int count) {
    return pencil.top(at(share), count);
  }
}
