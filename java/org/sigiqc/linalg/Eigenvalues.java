package org.sigiqc.linalg;

import org.ejml.data.Complex_F64;
import org.ejml.dense.row.decomposition.eig.WatchedDoubleStepQRDecomposition_DDRM;

/** The eigenvalues of a general square matrix, in no order. */
public final class Eigenvalues {
  private final double[] real;
  private final double[] imaginary;

  private Eigenvalues(int n) {
    real = new double[n];
    imaginary = new double[n];
  }

  /**
   * The eigenvalues of A.
   *
   * @throws ArithmeticException if A is not finite or the iteration does not converge
   */
  public static Eigenvalues of(Mat a) {
    Eigenvalues result = new Eigenvalues(a.rows);
    double scale = scaleOf(a);
    if (scale == 0) {
      return result;
    }
    WatchedDoubleStepQRDecomposition_DDRM qr = new WatchedDoubleStepQRDecomposition_DDRM(false);
    if (!qr.decompose(a.copy().scale(1 / scale).toEjml())) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    for (int k = 0; k < a.rows; k++) {
      Complex_F64 value = qr.getEigenvalue(k);
      result.real[k] = scale * value.real;
      result.imaginary[k] = scale * value.imaginary;
    }
    return result;
  }

  /** A power of two near the largest entry, by which to divide so that no square overflows. */
  static double scaleOf(Mat a) {
    Mat.require(a.rows == a.cols);
    double max = a.maxAbs();
    if (!Double.isFinite(max)) {
      throw new ArithmeticException("A matrix that is not finite has no eigenvalues.");
    }
    return max == 0 ? 0 : Math.scalb(1.0, Math.getExponent(max));
  }

  public double[] real() {
    return real;
  }

  public double[] imaginary() {
    return imaginary;
  }

  /** The largest modulus, or 0 if the matrix is empty. */
  public double radius() {
    double max = 0;
    for (int k = 0; k < real.length; k++) {
      max = Math.max(max, Math.hypot(real[k], imaginary[k]));
    }
    return max;
  }
}
