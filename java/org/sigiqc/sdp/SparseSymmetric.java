package org.sigiqc.sdp;

import org.sigiqc.linalg.Mat;

/** The symmetric matrix Σ value[k] (e_r e_c' + e_c e_r'), with r = row[k] and c = col[k]. */
final class SparseSymmetric {
  final int[] row;
  final int[] col;
  final double[] value;

  SparseSymmetric(int entries) {
    row = new int[entries];
    col = new int[entries];
    value = new double[entries];
  }

  /** Makes term k put this value at (r, c) and at (c, r). */
  void set(int k, int r, int c, double entry) {
    row[k] = r;
    col[k] = c;
    value[k] = r == c ? entry / 2 : entry;
  }

  /** out += s F. */
  void addTo(double s, Mat out) {
    for (int k = 0; k < value.length; k++) {
      out.a[row[k]][col[k]] += s * value[k];
      out.a[col[k]][row[k]] += s * value[k];
    }
  }

  /** F•Y, for a symmetric Y. */
  double dot(double[][] y) {
    double sum = 0;
    for (int k = 0; k < value.length; k++) {
      sum += value[k] * y[row[k]][col[k]];
    }
    return 2 * sum;
  }

  double norm() {
    double sum = 0;
    for (int k = 0; k < value.length; k++) {
      sum += (row[k] == col[k] ? 4 : 2) * value[k] * value[k];
    }
    return Math.sqrt(sum);
  }

  /**
   * Turns each term so that few distinct rows remain, and returns these. With p of them, F has a
   * rank of at most 2p.
   */
  int[] coverByRows(int size) {
    int[] degree = new int[size];
    for (int k = 0; k < value.length; k++) {
      degree[row[k]]++;
      degree[col[k]]++;
    }
    boolean[] used = new boolean[size];
    int distinct = 0;
    for (int k = 0; k < value.length; k++) {
      if (degree[col[k]] > degree[row[k]]) {
        int held = row[k];
        row[k] = col[k];
        col[k] = held;
      }
      distinct += used[row[k]] ? 0 : 1;
      used[row[k]] = true;
    }
    int[] cover = new int[distinct];
    for (int r = size - 1; r >= 0; r--) {
      if (used[r]) {
        cover[--distinct] = r;
      }
    }
    return cover;
  }
}
