package org.sigiqc.sdp;

import java.util.Arrays;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;
import org.sigiqc.linalg.Workers;

/**
 * A block whose Fᵢ are dense.
 *
 * <p>With W = LL' and Gᵢ = L'FᵢL, the Schur complement is the Gram matrix Mᵢⱼ = Gᵢ•Gⱼ. L is
 * triangular and Gᵢ symmetric, so a block of size n with m variables takes mn³/2 + m²n²/4
 * multiplications. Every loop runs along the variables, which is the long way.
 */
public final class DenseBlock extends Block {
  /** The first multiple of its diagonal that is added to a W too near singular to factor. */
  private static final double JITTER = 1e-15;

  private final int n;
  private final int m;

  /** f[r][c][i] is entry (r, c) of Fᵢ. The arrays f[r][c] and f[c][r] are the same. */
  private final double[][][] f;

  private final Cholesky root;
  private final double[][] half;
  private final double[][] whole;
  private final Mat gram;
  private final double[] alongVariables;
  private final double[] alongRow;

  /**
   * The constraint Σ x[variables[k]] coefficients[k] − constant ⪰ 0.
   *
   * @param constant F₀, symmetric
   * @param variables indices into x, from 0, each once
   * @param coefficients symmetric, one for each of the variables
   */
  public DenseBlock(Mat constant, int[] variables, Mat[] coefficients) {
    super(constant.copy().symmetrize(), variables.clone());
    n = constant.rows;
    m = variables.length;
    f = new double[n][n][];
    for (int r = 0; r < n; r++) {
      for (int c = r; c < n; c++) {
        f[r][c] = entryOfEach(coefficients, r, c);
        f[c][r] = f[r][c];
      }
    }
    root = Cholesky.ofSize(n);
    half = new Mat(n, m).a;
    whole = new Mat(n, m).a;
    gram = new Mat(m, m);
    alongVariables = new double[m];
    alongRow = new double[n];
  }

  private static double[] entryOfEach(Mat[] coefficients, int r, int c) {
    double[] entries = new double[coefficients.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = coefficients[i].a[r][c];
    }
    return entries;
  }

  /** The matrix of the variable at this place. */
  Mat coefficient(int place) {
    Mat matrix = new Mat(n, n);
    for (int r = 0; r < n; r++) {
      for (int c = 0; c < n; c++) {
        matrix.a[r][c] = f[r][c][place];
      }
    }
    return matrix;
  }

  @Override
  void apply(double[] x, Mat out) {
    for (int i = 0; i < m; i++) {
      alongVariables[i] = x[variables[i]];
    }
    for (int r = 0; r < n; r++) {
      for (int c = r; c < n; c++) {
        out.a[r][c] = Vectors.dot(f[r][c], alongVariables);
        out.a[c][r] = out.a[r][c];
      }
    }
  }

  @Override
  void addAdjoint(Mat y, double[] out) {
    Arrays.fill(alongVariables, 0);
    for (int r = 0; r < n; r++) {
      Vectors.combine(2, y.a[r], f[r], 0, r, alongVariables, 0, m);
      Vectors.axpy(y.a[r][r], f[r][r], alongVariables);
    }
    for (int i = 0; i < m; i++) {
      out[variables[i]] += alongVariables[i];
    }
  }

  @Override
  double[] norms() {
    double[] norms = new double[m];
    for (double[][] row : f) {
      for (double[] entries : row) {
        addSquares(entries, norms);
      }
    }
    for (int i = 0; i < m; i++) {
      norms[i] = Math.sqrt(norms[i]);
    }
    return norms;
  }

  private static void addSquares(double[] x, double[] sum) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += x[i] * x[i];
    }
  }

  @Override
  void addSchur(Mat w, double[][] schur, Workers workers) {
    double[][] upper = rootOf(w);
    gram.zero();
    for (int r = 0; r < n; r++) {
      transformRow(upper, r);
      addGramOfRow(r);
    }
    for (int i = 0; i < m; i++) {
      double[] row = gram.a[i];
      for (int j = 0; j <= i; j++) {
        addUpper(schur, variables[j], variables[i], row[j]);
      }
    }
  }

  private double[][] rootOf(Mat w) {
    Mat definite = w;
    for (double jitter = JITTER; !root.factor(definite); jitter *= 10) {
      if (jitter > 1) {
        throw new ArithmeticException("The scaling matrix is not positive definite.");
      }
      definite = w.copy();
      for (int r = 0; r < n; r++) {
        definite.a[r][r] *= 1 + jitter;
      }
    }
    return root.upper().a;
  }

  /** Sets whole[c][i] to entry (r, c) of Gᵢ, for c ≥ r. */
  private void transformRow(double[][] upper, int r) {
    for (int c = n - 1; c >= r; c--) {
      Arrays.fill(half[c], 0);
      Vectors.combine(1, upper[r], f[c], r, n, half[c], 0, m);
      Arrays.fill(whole[c], 0);
      Vectors.combine(1, upper[c], half, c, n, whole[c], 0, m);
    }
  }

  private void addGramOfRow(int r) {
    for (int i = 0; i < m; i++) {
      for (int c = r; c < n; c++) {
        alongRow[c] = whole[c][i];
      }
      alongRow[r] *= 0.5;
      Vectors.combine(2, alongRow, whole, r, n, gram.a[i], 0, i + 1);
    }
  }
}
