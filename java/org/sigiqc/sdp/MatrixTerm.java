package org.sigiqc.sdp;

import org.sigiqc.linalg.Mat;

/**
 * The term E'PH + H'PE of a {@link MatrixVariableBlock}, with H = bF + dE and a symmetric n×n
 * matrix variable P.
 *
 * <p>P = Σ x[first + j(j+1)/2 + i] (eᵢeⱼ' + eⱼeᵢ') over i ≤ j, so the diagonal is twice its
 * variables.
 */
public final class MatrixTerm {
  final int first;
  final double b;
  final double d;

  public MatrixTerm(int first, double b, double d) {
    this.first = first;
    this.b = b;
    this.d = d;
  }

  /** The number of variables in a P of this size. */
  public static int variables(int n) {
    return n * (n + 1) / 2;
  }

  /** Adds bP and dP to these. */
  void addTo(double[] x, Mat withF, Mat withE) {
    int q = first;
    for (int j = 0; j < withF.rows; j++) {
      for (int i = 0; i <= j; i++, q++) {
        withF.a[i][j] += b * x[q];
        withF.a[j][i] += b * x[q];
        withE.a[i][j] += d * x[q];
        withE.a[j][i] += d * x[q];
      }
    }
  }
}
