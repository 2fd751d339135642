package org.sigiqc.sdp;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;
import org.sigiqc.linalg.Workers;

/**
 * The block Σₖ (E'PₖHₖ + Hₖ'PₖE) + Σ xᵢFᵢ − F₀ with Hₖ = bₖF + dₖE: some symmetric matrix variables
 * Pₖ that share E and F, and a few scalar variables.
 *
 * <p>Write EF for E W F', and so on, and (A⊛B) for the entry AᵢᵣBⱼₛ + AⱼᵣBᵢₛ + AᵢₛBⱼᵣ + AⱼₛBᵢᵣ. The
 * Schur complement between entry (i, j) of Pₖ and entry (r, s) of Pₗ is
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
      addAt(out, term.first, 0, term.b, withF, term.d, withE);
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

  private static void addAt(
      double[] out, int offset, int from, double b, double[] u, double d, double[] v) {
    for (int q = from; q < u.length; q++) {
      out[offset + q] += b * u[q] + d * v[q];
    }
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

  /** One row at a time of the four products, named after the factors that they go with. */
  private final class Products {
    private final double[][] ee;
    private final double[][] ef;
    private final double[][] fe;
    private final double[][] ff;
    private final double[] bb = new double[packed];
    private final double[] db = new double[packed];
    private final double[] bd = new double[packed];
    private final double[] dd = new double[packed];
    private final double[] u = new double[packed];
    private final double[] v = new double[packed];

    Products(Mat ew, Mat fw) {
      ee = ew.times(eTransposed).a;
      ef = ew.times(fTransposed).a;
      fe = fw.times(eTransposed).a;
      ff = fw.times(fTransposed).a;
    }

    void setRow(int i, int j) {
      for (double[] row : new double[][] {bb, db, bd, dd}) {
        Arrays.fill(row, 0);
      }
      addProduct(2, ee[i], ee[j], ff[i], ff[j], bb);
      addProduct(2, ef[i], ef[j], fe[i], fe[j], bb);
      addProduct(4, ee[i], ee[j], ef[i], ef[j], db);
      addProduct(4, ee[i], ee[j], fe[i], fe[j], bd);
      addProduct(4, ee[i], ee[j], ee[i], ee[j], dd);
    }

    /** out += factor A⊛B, from rows i and j of each. */
    private void addProduct(
        double factor, double[] ai, double[] aj, double[] bi, double[] bj, double[] out) {
      int q = 0;
      for (int s = 0; s < n; s++) {
        double ais = factor * ai[s];
        double ajs = factor * aj[s];
        double bis = factor * bi[s];
        double bjs = factor * bj[s];
        for (int r = 0; r <= s; r++) {
          out[q++] += (ai[r] * bjs + aj[r] * bis) + (ais * bj[r] + ajs * bi[r]);
        }
      }
    }

    /** Adds row p of every pair of terms. */
    void spread(int p, double[][] schur) {
      for (int k = 0; k < terms.length; k++) {
        MatrixTerm term = terms[k];
        Arrays.fill(u, 0);
        Arrays.fill(v, 0);
        Vectors.axpy2(term.b, bb, term.d, db, u, 0, packed);
        Vectors.axpy2(term.b, bd, term.d, dd, v, 0, packed);
        for (int l = k; l < terms.length; l++) {
          addAt(
              schur[term.first + p], terms[l].first, l == k ? p : 0, terms[l].b, u, terms[l].d, v);
        }
      }
    }
  }
}
