package org.sigiqc.sdp;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;
import org.sigiqc.linalg.Workers;

/**
 * The block Σₖ (E'PₖHₖ + Hₖ'PₖE) + Σ xᵢFᵢ − F₀ with Hₖ = bₖF + dₖE: some symmetric matrix variables
 * Pₖ that share E and F, and a few scalar variables.
 *
 * <p>Write EF for E W F', and so on, and ⊛ for the {@link SymmetricKronecker} product. The Schur
 * complement between entry (i, j) of Pₖ and entry (r, s) of Pₗ is
 *
 * <pre>
 * 2 bₖbₗ (EE⊛FF + EF⊛FE) + 4 dₖbₗ EE⊛EF + 4 bₖdₗ EE⊛FE + 4 dₖdₗ EE⊛EE.
 * </pre>
 *
 * <p>These four products take a few multiplications an entry, and all pairs (k, l) share them.
 */
public final class MatrixVariableBlock extends Block {
  private final Mat e;
  private final Mat f;
  private final Mat eTransposed;
  private final Mat fTransposed;
  private final MatrixTerm[] terms;
  private final DenseBlock scalars;
  private final int n;
  private final int packed;

  /**
   * Joins the parts.
   *
   * @param e E, with a row for each row of P and a column for each of the block
   * @param f F, of the same shape
   * @param terms in the order of their variables, which all come before the scalar ones
   * @param scalars Σ xᵢFᵢ − F₀
   */
  public MatrixVariableBlock(Mat e, Mat f, MatrixTerm[] terms, DenseBlock scalars) {
    super(scalars.constant, allVariables(terms, MatrixTerm.variables(e.rows), scalars.variables));
    this.e = e;
    this.f = f;
    this.terms = terms.clone();
    this.scalars = scalars;
    eTransposed = e.transpose();
    fTransposed = f.transpose();
    n = e.rows;
    packed = MatrixTerm.variables(n);
  }

  private static int[] allVariables(MatrixTerm[] terms, int packed, int[] scalars) {
    int[] all = new int[terms.length * packed + scalars.length];
    for (int k = 0; k < terms.length * packed; k++) {
      all[k] = terms[k / packed].first + k % packed;
    }
    System.arraycopy(scalars, 0, all, terms.length * packed, scalars.length);
    return all;
  }

  @Override
  void apply(double[] x, Mat out) {
    Mat withF = new Mat(n, n);
    Mat withE = new Mat(n, n);
    for (MatrixTerm term : terms) {
      term.addTo(x, withF, withE);
    }
    scalars.apply(x, out);
    out.addProduct(2, eTransposed, withF.times(f).addProduct(1, withE, e)).symmetrize();
  }

  @Override
  void addAdjoint(Mat y, double[] out) {
    scalars.addAdjoint(y, out);
    Mat ye = e.times(y).transpose();
    double[] withF = fold(f.times(ye));
    double[] withE = fold(e.times(ye));
    for (MatrixTerm term : terms) {
      for (int q = 0; q < packed; q++) {
        out[term.first + q] += term.b * withF[q] + term.d * withE[q];
      }
    }
  }

  /** The derivative of 2 trace(PA) by the variables of P. */
  private double[] fold(Mat a) {
    double[] folded = new double[packed];
    int q = 0;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        folded[q++] = 2 * (a.a[i][j] + a.a[j][i]);
      }
    }
    return folded;
  }

  @Override
  double[] norms() {
    double[] norms = new double[variables.length];
    double[] eRows = rowNorms(e);
    int q = 0;
    for (MatrixTerm term : terms) {
      double[] hRows = rowNorms(f.copy().scale(term.b).add(term.d, e));
      for (int j = 0; j < n; j++) {
        for (int i = 0; i <= j; i++) {
          norms[q++] = eRows[i] * hRows[j] + eRows[j] * hRows[i];
        }
      }
    }
    System.arraycopy(scalars.norms(), 0, norms, q, norms.length - q);
    return norms;
  }

  private static double[] rowNorms(Mat a) {
    double[] norms = new double[a.rows];
    for (int i = 0; i < a.rows; i++) {
      norms[i] = Vectors.norm(a.a[i]);
    }
    return norms;
  }

  @Override
  void addSchur(Mat w, double[][] schur, Workers workers) {
    scalars.addSchur(w, schur, workers);
    Mat ew = e.times(w);
    Mat fw = f.times(w);
    addAcross(ew, fw, schur);
    Products products = new Products(ew, fw);
    int p = 0;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i <= j; i++) {
        products.setRow(i, j);
        products.spread(p++, schur);
      }
    }
  }

  /** The entries between matrix and scalar variables: the adjoint at W Fᵢ W. */
  private void addAcross(Mat ew, Mat fw, double[][] schur) {
    Mat we = ew.transpose();
    for (int k = 0; k < scalars.variables.length; k++) {
      Mat right = scalars.coefficient(k).times(we);
      double[] withF = fold(fw.times(right));
      double[] withE = fold(ew.times(right));
      int column = scalars.variables[k];
      for (MatrixTerm term : terms) {
        for (int q = 0; q < packed; q++) {
          schur[term.first + q][column] += term.b * withF[q] + term.d * withE[q];
        }
      }
    }
  }

  /** The entries among the matrix variables, one (i, j) at a time. */
  private final class Products {
    private final SymmetricKronecker ee;
    private final SymmetricKronecker ef;
    private final SymmetricKronecker fe;
    private final SymmetricKronecker ff;

    /** A row of the products that go with bₖbₗ, bₖdₗ, dₖbₗ and dₖdₗ. */
    private final Mat kinds = new Mat(4, packed);

    /** What goes with bₖ and with dₖ, laid out like a row of the Schur complement. */
    private final Mat wide;

    private final double[] narrow = new double[packed];
    private final double[] factors = new double[4];

    Products(Mat ew, Mat fw) {
      Mat mixed = ew.times(fTransposed);
      ee = new SymmetricKronecker(ew.times(eTransposed));
      ef = new SymmetricKronecker(mixed);
      fe = new SymmetricKronecker(mixed.transpose());
      ff = new SymmetricKronecker(fw.times(fTransposed));
      wide = new Mat(2, terms.length == 0 ? 0 : terms[terms.length - 1].first + packed);
    }

    void setRow(int i, int j) {
      kinds.zero();
      ee.addRow(ff, i, j, kinds.a[0]);
      ef.addRow(fe, i, j, kinds.a[0]);
      ee.addRow(fe, i, j, kinds.a[1]);
      ee.addRow(ef, i, j, kinds.a[2]);
      ee.addRow(ee, i, j, kinds.a[3]);
    }

    /** Adds the row to that of entry p of each Pₖ. */
    void spread(int p, double[][] schur) {
      for (MatrixTerm l : terms) {
        widen(0, 2 * l.b, 4 * l.d, l.first);
        widen(1, 4 * l.b, 4 * l.d, l.first);
      }
      for (MatrixTerm k : terms) {
        factors[0] = k.b;
        factors[1] = k.d;
        Vectors.combine(1, factors, wide.a, 0, 2, schur[k.first + p], k.first + p, wide.cols);
      }
    }

    private void widen(int side, double b, double d, int first) {
      factors[2 * side] = b;
      factors[2 * side + 1] = d;
      Arrays.fill(narrow, 0);
      Vectors.combine(1, factors, kinds.a, 2 * side, 2 * side + 2, narrow, 0, packed);
      System.arraycopy(narrow, 0, wide.a[side], first, packed);
    }
  }
}
