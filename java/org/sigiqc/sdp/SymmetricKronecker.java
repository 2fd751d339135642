package org.sigiqc.sdp;

import org.sigiqc.linalg.Mat;

/**
 * A factor of the product (A⊛B)(ij, rs) = AᵢᵣBⱼₛ + AⱼᵣBᵢₛ + AᵢₛBⱼᵣ + AⱼₛBᵢᵣ, for i ≤ j and r ≤ s.
 *
 * <p>Each row of A is laid out twice along the pairs (r, s), once by r and once by s. A row of the
 * product is then a sum of products entry by entry, which vectorises.
 */
final class SymmetricKronecker {
  private final double[][] byR;
  private final double[][] byS;

  SymmetricKronecker(int n) {
    byR = new Mat(n, MatrixVariables.entries(n)).a;
    byS = new Mat(n, MatrixVariables.entries(n)).a;
  }

  void set(Mat a) {
    for (int i = 0; i < a.rows; i++) {
      layOut(a.a[i], byR[i], byS[i]);
    }
  }

  private static void layOut(double[] row, double[] first, double[] second) {
    int r = 0;
    int s = 0;
    for (int q = 0; q < first.length; q++) {
      first[q] = row[r];
      second[q] = row[s];
      if (r++ == s) {
        r = 0;
        s++;
      }
    }
  }

  /** Adds row (i, j) of this ⊛ B. */
  void addRow(SymmetricKronecker b, int i, int j, double[] out) {
    addProducts(byR[i], b.byS[j], byR[j], b.byS[i], out);
    addProducts(byS[i], b.byR[j], byS[j], b.byR[i], out);
  }

  private static void addProducts(double[] a, double[] b, double[] c, double[] d, double[] out) {
    for (int q = 0; q < out.length; q++) {
      out[q] += a[q] * b[q] + c[q] * d[q];
    }
  }
}
