package org.sigiqc.verify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * The Riccati equation on one piece, for a packed n×n matrix Y, in the time s since the entry:
 *
 * <pre>
 * dY/ds = D Ŷ + (D Ŷ)' + Z'M Z + K'U + U'K + ε (K − K₀)'N (K − K₀),
 * N = −Zu'M Zu,   K = N⁻¹ (Zu'M T + U),   Z = T + Zu K.</pre>
 *
 * <p>Backward, Y = Ŷ = P, D = A', T = Zx and U = B'P. This is the paper's Theorem 1, arranged so
 * that neither Q and S R⁻¹S', nor S and PB, cancel after they are squared. K is the worst input.
 *
 * <p>Forward, Y = [Σ c; c' ρ] stands for the ellipsoid (x − c)'Σ⁻¹(x − c) ≤ ρ that holds all states
 * but the artificial one. Then Ŷ = [Σ c; 0 1], D = A, T = Zx Ŷ and U = B'.
 *
 * <p>ε is {@link Margins#INFLATION}, and K₀ the input that keeps z smallest, weighted by M's
 * diagonal. So the margin does not grow with terms that cancel: the middle of a narrow range, or a
 * skew multiplier that P takes up.
 */
final class Riccati {
  /** The share of N that keeps K₀ defined where M's diagonal does not see an input. */
  private static final double REGULAR = 1e-6;

  private final int n;
  private final boolean forward;
  private final Mat y;
  private final Mat half;
  private final Mat z;
  private final Mat mz;
  private final Mat mzu;
  private final Mat u;
  private final Mat k;
  private final Mat excess;
  private final Mat metric;
  private final Mat cost;
  private final Cholesky factor;
  private final double[] column;

  private @Nullable Mat change;
  private Piece piece;
  private boolean[] idle;

  /** The equation on its first piece. */
  Riccati(Piece first) {
    forward = first.isForward();
    n = first.dynamics.zx.first.cols;
    int zs = first.dynamics.zu.first.rows;
    int m = first.dynamics.zu.first.cols;
    y = new Mat(n, n);
    half = new Mat(n, n);
    z = new Mat(zs, n);
    mz = new Mat(zs, n);
    mzu = new Mat(zs, m);
    u = new Mat(m, n);
    k = new Mat(m, n);
    excess = new Mat(m, n);
    metric = new Mat(m, m);
    cost = new Mat(m, m);
    factor = Cholesky.ofSize(m);
    column = new double[Math.max(zs, m)];

    piece = first;
    idle = InputWeight.check(first);
  }

  /** Moves on to a piece, or throws a {@link Rejection} if R is not negative definite on it. */
  void enter(Piece next) {
    if (next != piece) {
      idle = InputWeight.check(next);
      piece = next;
    }
  }

  int size() {
    return n;
  }

  /** Writes dY/ds, which is NaN where it does not exist. */
  void slope(double s, double[] packed, double[] slope) {
    double sigma = share(s);
    if (!solve(sigma, packed)) {
      Arrays.fill(slope, Double.NaN);
      return;
    }
    Mat drift = piece.dynamics.drift.at(sigma);
    multiply(half, drift);
    addRounding(drift);
    addTransposeProduct(half, 0.5, z, mz);
    addTransposeProduct(half, 1, u, k);
    addInflation(piece.supply.at(sigma), piece.dynamics.zu.at(sigma));
    double[][] h = half.a;
    for (int i = 0, place = 0; i < n; i++) {
      double[] row = h[i];
      for (int j = 0; j <= i; j++) {
        slope[place++] = row[j] + h[j][i];
      }
    }
  }

  /** Writes dY/ds at the unrounded sum of two matrices, by the slower {@link ExactProduct}. */
  void exactSlope(double s, double[] packed, double[] packedChange, double[] slope) {
    change = Forms.unpack(packedChange, new Mat(n, n));
    if (forward) {
      Arrays.fill(change.a[n - 1], 0);
    }
    slope(s, packed, slope);
    change = null;
  }

  /** The F with which a small change E of Y changes dY/ds by FE + EF'. */
  Mat closedLoop(double s, double[] packed) {
    double sigma = share(s);
    Dynamics dynamics = piece.dynamics;
    Mat f = dynamics.drift.at(sigma).copy();
    if (!solve(sigma, packed)) {
      return f;
    }
    if (!forward) {
      return f.addTransposeProduct(1, k, dynamics.bt.at(sigma));
    }
    f.addTransposeProduct(1, mz, dynamics.zx.at(sigma));
    for (double[] row : f.a) {
      row[n - 1] = 0;
    }
    return f;
  }

  /** For each diagonal entry of dY/ds at Y = 0, the size of its terms before any of them cancel. */
  double[] sources(double s) {
    double sigma = share(s);
    double[] sizes = new double[n];
    if (solve(sigma, new double[Forms.index(n, 0)])) {
      Mat m = piece.supply.at(sigma);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < z.rows; j++) {
          sizes[i] += Math.abs(m.a[j][j]) * z.a[j][i] * z.a[j][i];
        }
        for (int j = 0; j < u.rows; j++) {
          sizes[i] += Math.abs(u.a[j][i] * k.a[j][i]);
        }
      }
    }
    return sizes;
  }

  private double share(double s) {
    return Math.min(1, s / piece.length());
  }

  /** Sets Ŷ, Z, MZ, U, N and K, and tells whether they exist. */
  private boolean solve(double sigma, double[] packed) {
    Dynamics dynamics = piece.dynamics;
    Forms.unpack(packed, y);
    if (forward) {
      Arrays.fill(y.a[n - 1], 0);
      y.a[n - 1][n - 1] = 1;
      multiply(z, dynamics.zx.at(sigma));
      u.setBlock(0, 0, dynamics.bt.at(sigma));
    } else {
      z.setBlock(0, 0, dynamics.zx.at(sigma));
      multiply(u, dynamics.bt.at(sigma));
    }
    Mat m = piece.supply.at(sigma);
    Mat zu = dynamics.zu.at(sigma);
    mzu.zero().addProduct(1, m, zu);
    addTransposeProduct(cost.zero(), -1, zu, mzu);
    addTransposeProduct(k.zero(), 1, mzu, z);
    for (int i = 0; i < idle.length; i++) {
      if (idle[i]) {
        if (Vectors.maxAbs(k.a[i]) != 0 || Vectors.maxAbs(u.a[i]) != 0) {
          return false;
        }
        cost.a[i][i] = 1;
      }
    }
    if (!factor.factor(cost)) {
      return false;
    }
    z.addProduct(1, zu, factor.solve(k.add(1, u)));
    mz.zero().addProduct(1, m, z);
    return true;
  }

  /** Adds half the last term, with K − K₀ = (Zu'W Zu)⁻¹ Zu'W Z for W = |diag M|. Overwrites K. */
  private void addInflation(Mat m, Mat zu) {
    for (int i = 0; i < zu.rows; i++) {
      for (int j = 0; j < zu.cols; j++) {
        mzu.a[i][j] = idle[j] ? 0 : Math.abs(m.a[i][i]) * zu.a[i][j];
      }
    }
    addTransposeProduct(metric.zero().add(REGULAR, cost), 1, mzu, zu);
    addTransposeProduct(excess.zero().addProduct(REGULAR, cost, k), 1, mzu, z);
    if (factor.factor(metric)) {
      factor.solve(excess);
    } else {
      excess.setBlock(0, 0, k);
    }
    k.zero().addProduct(1, cost, excess);
    addTransposeProduct(half, 0.5 * Margins.INFLATION, excess, k);
  }

  /**
   * Raises the diagonal of DŶ by one rounding of its terms. That is lost in a well-conditioned Y,
   * and keeps a badly conditioned one from being rounded down in its small directions.
   */
  private void addRounding(Mat drift) {
    for (int i = 0; i < n - 1; i++) {
      double[] rates = drift.a[i];
      double[] row = y.a[i];
      double terms = 0;
      for (int j = 0; j < n - 1; j++) {
        if (rates[j] != 0) {
          terms += Math.abs(rates[j] * row[j]);
        }
      }
      half.a[i][i] += Margins.UNIT_ROUNDOFF * terms;
    }
  }

  /** product = left·Ŷ. */
  private void multiply(Mat product, Mat left) {
    if (change != null) {
      ExactProduct.set(product, left, y, change);
    } else {
      product.zero().addProduct(1, left, y);
    }
  }

  /** As {@link Mat#addTransposeProduct}, but allocates nothing. */
  private void addTransposeProduct(Mat sum, double s, Mat left, Mat right) {
    for (int i = 0; i < sum.rows; i++) {
      for (int j = 0; j < left.rows; j++) {
        column[j] = left.a[j][i];
      }
      Vectors.combine(s, column, right.a, 0, right.rows, sum.a[i], 0, sum.cols);
    }
  }
}
