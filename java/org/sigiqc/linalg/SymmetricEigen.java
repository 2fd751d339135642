package org.sigiqc.linalg;

import java.util.Arrays;

/**
 * The decomposition A = V diag(λ) V' of a symmetric matrix, by Householder's reduction to a
 * tridiagonal matrix and QR steps with Wilkinson's shift. Both work on whole rows of V', so they
 * vectorise.
 *
 * <p>A matrix that is not finite is met with an {@link ArithmeticException}.
 */
public final class SymmetricEigen {
  private static final double EPSILON = Math.ulp(1.0);

  /** Below this, beside a largest entry of 1, a square would underflow. */
  private static final double NEGLIGIBLE = 1e-140;

  /** QR steps allowed per eigenvalue. Two are usual. */
  private static final int STEPS = 50;

  private final int n;
  private final double[][] work;
  private final Mat vectorRows;
  private final double[] diagonal;
  private final double[] offDiagonal;
  private final double[] product;

  private SymmetricEigen(int n) {
    this.n = n;
    work = new Mat(n, n).a;
    vectorRows = new Mat(n, n);
    diagonal = new double[n];
    offDiagonal = new double[n];
    product = new double[n];
  }

  public static SymmetricEigen of(Mat a) {
    return new SymmetricEigen(a.rows).decompose(a, true);
  }

  /** Room for repeated calls of {@link #decompose}. */
  public static SymmetricEigen ofSize(int n) {
    return new SymmetricEigen(n);
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return diagonal;
  }

  /** The eigenvalues of A, ascending. */
  public static double[] values(Mat a) {
    return new SymmetricEigen(a.rows).decompose(a, false).diagonal;
  }

  /** The largest eigenvalue, or −∞ if A is empty. */
  public static double max(Mat a) {
    return a.rows == 0 ? Double.NEGATIVE_INFINITY : values(a)[a.rows - 1];
  }

  /** The smallest eigenvalue, or +∞ if A is empty. */
  public static double min(Mat a) {
    return a.rows == 0 ? Double.POSITIVE_INFINITY : values(a)[0];
  }

  /** The orthonormal eigenvectors as columns, in the order of the values. */
  public Mat vectors() {
    return vectorRows.transpose();
  }

  /** V' itself, not a copy. */
  public Mat vectorRows() {
    return vectorRows;
  }

  /** Decomposes (A + A')/2 in place of what this object held, and returns it. */
  public SymmetricEigen decompose(Mat a, boolean withVectors) {
    Mat.require(a.rows == n);
    double scale = Math.max(Eigenvalues.scaleOf(a), Double.MIN_NORMAL);
    double half = 0.5 / scale;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        work[i][j] = half * a.a[i][j] + half * a.a[j][i];
        work[j][i] = work[i][j];
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      reduceRow(k);
    }
    if (withVectors) {
      multiplyReflectors();
    }
    diagonalise(withVectors);
    Vectors.scale(scale, diagonal);
    sort();
    return this;
  }

  /** Clears row k left of its neighbour by I − vv', and leaves v in that row. */
  private void reduceRow(int k) {
    double[] v = work[k];
    diagonal[k] = v[k];
    if (k == 0) {
      return;
    }
    double last = v[k - 1];
    double rest = Vectors.dot(v, v, 0, k - 1);
    if (rest <= NEGLIGIBLE * NEGLIGIBLE) {
      offDiagonal[k - 1] = last;
      Arrays.fill(v, 0);
      return;
    }
    double norm = Math.copySign(Math.sqrt(rest + last * last), last);
    offDiagonal[k - 1] = -norm;
    v[k - 1] += norm;
    Vectors.scale(1 / Math.sqrt(norm * v[k - 1]), v);
    Arrays.fill(product, 0);
    Vectors.combine(1, v, work, 0, k, product, 0, k);
    Vectors.axpy(-0.5 * Vectors.dot(product, v, 0, k), v, product, 0, k);
    for (int i = 0; i < k; i++) {
      Vectors.axpy2(-v[i], product, -product[i], v, work[i], 0, k);
    }
  }

  private void multiplyReflectors() {
    double[][] q = vectorRows.zero().addDiagonal(1).a;
    for (int k = 2; k < n; k++) {
      double[] v = work[k];
      for (int i = 0; i < k; i++) {
        Vectors.axpy(-Vectors.dot(q[i], v, 0, k), v, q[i], 0, k);
      }
    }
  }

  private void diagonalise(boolean withVectors) {
    int budget = STEPS * n;
    int last = n - 1;
    while (last > 0) {
      int first = last;
      while (first > 0 && couples(first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (budget-- == 0) {
        throw new ArithmeticException("The eigenvalues did not converge.");
      } else {
        chase(first, last, withVectors);
      }
    }
  }

  private boolean couples(int k) {
    double beside = Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]);
    return Math.abs(offDiagonal[k]) > EPSILON * (beside + EPSILON);
  }

  /** One implicit QR step on rows first to last. */
  private void chase(int first, int last, boolean withVectors) {
    double[] d = diagonal;
    double[] e = offDiagonal;
    double half = 0.5 * (d[last - 1] - d[last]);
    double square = e[last - 1] * e[last - 1];
    double shift = d[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double x = d[first] - shift;
    double bulge = e[first];
    for (int k = first; k < last; k++) {
      double r = Math.sqrt(x * x + bulge * bulge);
      if (r < NEGLIGIBLE) {
        r = Math.hypot(x, bulge);
      }
      double c = r == 0 ? 1 : x / r;
      double s = r == 0 ? 0 : bulge / r;
      if (k > first) {
        e[k - 1] = r;
      }
      double t = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * t;
      d[k + 1] -= s * t;
      x = c * t - e[k];
      e[k] = x;
      if (k + 1 < last) {
        bulge = s * e[k + 1];
        e[k + 1] *= c;
      }
      if (withVectors) {
        rotate(c, s, vectorRows.a[k], vectorRows.a[k + 1]);
      }
    }
  }

  private static void rotate(double c, double s, double[] p, double[] q) {
    for (int j = 0; j < p.length; j++) {
      double a = p[j];
      double b = q[j];
      p[j] = c * a + s * b;
      q[j] = c * b - s * a;
    }
  }

  private void sort() {
    double[][] v = vectorRows.a;
    for (int i = 1; i < n; i++) {
      double value = diagonal[i];
      double[] vector = v[i];
      int j = i;
      for (; j > 0 && diagonal[j - 1] > value; j--) {
        diagonal[j] = diagonal[j - 1];
        v[j] = v[j - 1];
      }
      diagonal[j] = value;
      v[j] = vector;
    }
  }
}
