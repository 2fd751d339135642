package org.sigiqc.sdp;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * Symmetric n×n matrix variables Pₖ, which are the first variables of a problem, and the work space
 * that their {@link MatrixVariableBlock}s share.
 *
 * <p>Write EF for E W F', and so on, and ⊛ for the {@link SymmetricKronecker} product. A block's
 * Schur complement between entry (i, j) of Pₖ and entry (r, s) of Pₗ is
 *
 * <pre>
 * 2 bₖbₗ (EE⊛FF + EF⊛FE) + 4 bₖdₗ EE⊛FE + 4 dₖbₗ EE⊛EF + 4 dₖdₗ EE⊛EE.
 * </pre>
 *
 * <p>These four products take a few multiplications an entry, and all pairs (k, l) share them.
 */
public final class MatrixVariables {
  final int n;

  /** The number of variables in one matrix. */
  final int packed;

  final SymmetricKronecker ee;
  final SymmetricKronecker ef;
  final SymmetricKronecker fe;
  final SymmetricKronecker ff;

  /** A row of each of the four products. */
  private final Mat products;

  /** What goes with bₖ and with dₖ, laid out like a row of the Schur complement. */
  private final Mat wide;

  private final double[] narrow;
  private final double[] factors = new double[4];

  /** This many matrices of size n. */
  public MatrixVariables(int n, int count) {
    this.n = n;
    packed = entries(n);
    ee = new SymmetricKronecker(n);
    ef = new SymmetricKronecker(n);
    fe = new SymmetricKronecker(n);
    ff = new SymmetricKronecker(n);
    products = new Mat(4, packed);
    wide = new Mat(2, count * packed);
    narrow = new double[packed];
  }

  /** The number of variables in one matrix of size n. */
  public static int entries(int n) {
    return n * (n + 1) / 2;
  }

  /** The number of variables in all the matrices. */
  public int size() {
    return wide.cols;
  }

  /** Adds the Schur complement among the terms' matrices, once the four factors are set. */
  void addSchur(MatrixTerm[] terms, double[][] schur) {
    wide.zero();
    int p = 0;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        setRow(i, j);
        spread(terms, p++, schur);
      }
    }
  }

  private void setRow(int i, int j) {
    products.zero();
    ee.addRow(ff, i, j, products.a[0]);
    ef.addRow(fe, i, j, products.a[0]);
    ee.addRow(fe, i, j, products.a[1]);
    ee.addRow(ef, i, j, products.a[2]);
    ee.addRow(ee, i, j, products.a[3]);
  }

  /** Adds the row to that of entry p of each Pₖ. */
  private void spread(MatrixTerm[] terms, int p, double[][] schur) {
    int end = 0;
    for (MatrixTerm l : terms) {
      widen(0, 2 * l.b, 4 * l.d, l.matrix * packed);
      widen(1, 4 * l.b, 4 * l.d, l.matrix * packed);
      end = Math.max(end, (l.matrix + 1) * packed);
    }
    for (MatrixTerm k : terms) {
      int row = k.matrix * packed + p;
      Vectors.axpy2(k.b, wide.a[0], k.d, wide.a[1], schur[row], row, end);
    }
  }

  private void widen(int side, double b, double d, int first) {
    factors[2 * side] = b;
    factors[2 * side + 1] = d;
    Arrays.fill(narrow, 0);
    Vectors.combine(1, factors, products.a, 2 * side, 2 * side + 2, narrow, 0, packed);
    System.arraycopy(narrow, 0, wide.a[side], first, packed);
  }
}
