package org.sigiqc.linalg;

import org.jspecify.annotations.Nullable;

/** The factorisation A = L L' of a positive definite matrix. */
public final class Cholesky {
  private final int n;
  private final Mat lower;
  private final Mat upper;

  private Cholesky(Mat lower, Mat upper) {
    this.n = lower.rows;
    this.lower = lower;
    this.upper = upper;
  }

  /** The factorisation of a symmetric matrix, or null unless it is positive definite. */
  public static @Nullable Cholesky of(Mat a) {
    Mat.require(a.rows == a.cols);
    Cholesky factor = ofSize(a.rows);
    return factor.factor(a) ? factor : null;
  }

  /** Room for repeated calls of {@link #factor}. */
  public static Cholesky ofSize(int n) {
    return new Cholesky(new Mat(n, n), new Mat(n, n));
  }

  /** Factors A from its upper triangle, and tells whether it is positive definite. */
  public boolean factor(Mat a) {
    for (int i = 0; i < n; i++) {
      double[] row = upper.a[i];
      System.arraycopy(a.a[i], i, row, i, n - i);
      Vectors.combine(-1, lower.a[i], upper.a, 0, i, row, i, n);
      if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
        return false;
      }
      double inverse = 1 / Math.sqrt(row[i]);
      for (int j = i; j < n; j++) {
        row[j] *= inverse;
        lower.a[j][i] = row[j];
      }
    }
    return true;
  }

  /** L itself, not a copy. */
  public Mat lower() {
    return lower;
  }

  /** L' itself, not a copy. */
  public Mat upper() {
    return upper;
  }

  /** Replaces B by L⁻¹B, and returns it. */
  public Mat solveLower(Mat b) {
    Mat.require(b.rows == n);
    for (int i = 0; i < n; i++) {
      Vectors.combine(-1, lower.a[i], b.a, 0, i, b.a[i], 0, b.cols);
      Vectors.scale(1 / lower.a[i][i], b.a[i]);
    }
    return b;
  }

  /** Replaces B by L'⁻¹B, and returns it. */
  public Mat solveUpper(Mat b) {
    Mat.require(b.rows == n);
    for (int i = n - 1; i >= 0; i--) {
      Vectors.combine(-1, upper.a[i], b.a, i + 1, n, b.a[i], 0, b.cols);
      Vectors.scale(1 / upper.a[i][i], b.a[i]);
    }
    return b;
  }

  /** Replaces B by A⁻¹B, and returns it. */
  public Mat solve(Mat b) {
    return solveUpper(solveLower(b));
  }

  /** Replaces b by A⁻¹b, and returns it. */
  public double[] solve(double[] b) {
    Mat.require(b.length == n);
    for (int i = 0; i < n; i++) {
      b[i] = (b[i] - Vectors.dot(lower.a[i], b, 0, i)) / lower.a[i][i];
    }
    for (int i = n - 1; i >= 0; i--) {
      b[i] = (b[i] - Vectors.dot(upper.a[i], b, i + 1, n)) / upper.a[i][i];
    }
    return b;
  }
}
