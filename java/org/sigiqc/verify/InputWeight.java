package org.sigiqc.verify;

import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * Proves that R = Zu'M Zu is negative definite on a whole piece.
 *
 * <p>R is a polynomial of degree 5 in σ, and so a convex combination of its six Bernstein
 * coefficients. If they are all negative definite, R is. If not, the piece is halved.
 */
final class InputWeight {
  private static final int[] BINOMIALS = {1, 5, 10, 10, 5, 1};

  /** After this many halvings the coefficients differ from R by rounding alone. */
  private static final int DEPTH = 50;

  /** Enough halvings for each of R's few closest approaches to zero to reach the full depth. */
  private static final int HALVINGS = 2000;

  private final Piece piece;
  private final Cholesky factor;
  private int halvings;

  private InputWeight(Piece piece, int inputs) {
    this.piece = piece;
    factor = Cholesky.ofSize(inputs);
  }

  /**
   * Throws a {@link Rejection} unless R is negative definite, but for inputs whose row of R is zero
   * throughout. Those are returned: they are free of cost, and so must have no effect.
   */
  static boolean[] check(Piece piece) {
    Mat[] cost = cost(piece);
    boolean[] idle = new boolean[cost[0].rows];
    for (int i = 0; i < idle.length; i++) {
      idle[i] = true;
      for (Mat coefficient : cost) {
        idle[i] &= Vectors.maxAbs(coefficient.a[i]) == 0;
      }
      for (Mat coefficient : cost) {
        coefficient.a[i][i] = idle[i] ? 1 : (1 - Margins.ROUNDING) * coefficient.a[i][i];
      }
    }
    new InputWeight(piece, idle.length).check(cost, 0, 1, DEPTH);
    return idle;
  }

  private void check(Mat[] cost, double from, double to, int depth) {
    if (!factor.factor(cost[0])) {
      throw failure(from);
    }
    boolean definite = true;
    for (int k = 1; definite && k < cost.length; k++) {
      definite = factor.factor(cost[k]);
    }
    if (definite) {
      return;
    }
    if (depth == 0 || ++halvings > HALVINGS) {
      throw failure(to);
    }
    int degree = cost.length - 1;
    Mat[] left = new Mat[cost.length];
    Mat[] right = cost.clone();
    for (int level = 0; level <= degree; level++) {
      left[level] = right[0];
      for (int k = 0; k < degree - level; k++) {
        right[k] = right[k].copy().add(1, right[k + 1]).scale(0.5);
      }
    }
    double middle = 0.5 * (from + to);
    check(left, from, middle, depth - 1);
    check(right, middle, to, depth - 1);
  }

  /** The Bernstein coefficients of −R. There are two if Zu is constant. */
  private static Mat[] cost(Piece piece) {
    Curve zu = piece.dynamics.zu;
    Mat[] supply = {piece.supply.first, piece.supply.last};
    if (zu.isConstant()) {
      return new Mat[] {
        Forms.pullBack(supply[0], zu.first).scale(-1), Forms.pullBack(supply[1], zu.first).scale(-1)
      };
    }
    Mat[] z = zu.coefficients();
    Mat[] cost = new Mat[BINOMIALS.length];
    for (int k = 0; k < cost.length; k++) {
      cost[k] = new Mat(zu.first.cols, zu.first.cols);
    }
    for (int j = 0; j < supply.length; j++) {
      for (int k = 0; k < z.length; k++) {
        Mat product = supply[j].times(z[k]);
        for (int i = 0; i < z.length; i++) {
          cost[i + j + k].addTransposeProduct(-1.0 / BINOMIALS[i + j + k], z[i], product);
        }
      }
    }
    return cost;
  }

  private Rejection failure(double sigma) {
    return Rejection.at(
        piece.time(sigma),
        "The multipliers do not outweigh the direct feedthrough: R is not negative definite");
  }
}
