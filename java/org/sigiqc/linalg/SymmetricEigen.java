package org.sigiqc.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The decomposition A = V diag(λ) V' of a symmetric matrix. Every method throws {@link
 * ArithmeticException} if A is not finite.
 */
public final class SymmetricEigen {
  private final double[] values;
  private final Mat vectors;

  private SymmetricEigen(double[] values, Mat vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  public static SymmetricEigen of(Mat a) {
    int n = a.rows;
    double scale = Eigenvalues.scaleOf(a);
    if (scale == 0) {
      return new SymmetricEigen(new double[n], Mat.identity(n));
    }
    SymmetricQRAlgorithmDecomposition_DDRM qr = decompose(a, scale, true);
    double[] found = eigenvalues(qr, scale);
    double[] values = found.clone();
    Arrays.sort(values);
    Mat vectors = new Mat(n, n);
    for (int k = 0; k < n; k++) {
      int source = 0;
      while (found[source] != values[k]) {
        source++;
      }
      found[source] = Double.NaN;
      DMatrixRMaj vector = qr.getEigenVector(source);
      for (int i = 0; i < n; i++) {
        vectors.a[i][k] = vector.data[i];
      }
    }
    return new SymmetricEigen(values, vectors);
  }

  /** The eigenvalues, ascending. */
  public double[] values() {
    return values;
  }

  /** The eigenvalues of A, ascending. */
  public static double[] values(Mat a) {
    double scale = Eigenvalues.scaleOf(a);
    if (scale == 0) {
      return new double[a.rows];
    }
    double[] values = eigenvalues(decompose(a, scale, false), scale);
    Arrays.sort(values);
    return values;
  }

  /** The orthonormal eigenvectors as columns, in the order of the values. */
  public Mat vectors() {
    return vectors;
  }

  /** The largest eigenvalue, or −∞ if A is empty. */
  public static double max(Mat a) {
    return a.rows == 0 ? Double.NEGATIVE_INFINITY : values(a)[a.rows - 1];
  }

  /** The smallest eigenvalue, or +∞ if A is empty. */
  public static double min(Mat a) {
    return a.rows == 0 ? Double.POSITIVE_INFINITY : values(a)[0];
  }

  private static SymmetricQRAlgorithmDecomposition_DDRM decompose(
      Mat a, double scale, boolean withVectors) {
    SymmetricQRAlgorithmDecomposition_DDRM qr =
        new SymmetricQRAlgorithmDecomposition_DDRM(withVectors);
    if (withVectors) {
      qr.setComputeVectorsWithValues(true);
    }
    if (!qr.decompose(a.copy().scale(1 / scale).toEjml())) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    return qr;
  }

  private static double[] eigenvalues(SymmetricQRAlgorithmDecomposition_DDRM qr, double scale) {
    double[] values = new double[qr.getNumberOfEigenvalues()];
    for (int k = 0; k < values.length; k++) {
      values[k] = scale * qr.getEigenvalue(k).real;
    }
    return values;
  }
}
