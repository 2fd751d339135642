package org.sigiqc.verify;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/** Quadratic forms, as symmetric matrices. */
final class Forms {
  private Forms() {}

  /** Z'MZ. */
  static Mat pullBack(Mat m, Mat z) {
    return z.transposeTimes(m.times(z)).symmetrize();
  }

  /** (Σᵢ |Zᵢⱼ| √|Pᵢᵢ|)², which entry (j, j) of Z'PZ would be if none of its terms cancelled. */
  static double uncancelled(Mat p, Mat z, int j) {
    double size = 0;
    for (int i = 0; i < z.rows; i++) {
      size += Math.abs(z.a[i][j]) * Math.sqrt(Math.abs(p.a[i][i]));
    }
    return size * size;
  }

  /** A lower triangular L with LL' = C, or just above C where rounding has made that indefinite. */
  static Mat root(Mat c) {
    int[] used = used(c, 0);
    Mat part = c.rows(used).columns(used);
    Cholesky factor = Cholesky.ofSize(used.length);
    for (double share = Margins.ROUNDING; !factor.factor(part); share *= 100) {
      for (int i = 0; i < used.length; i++) {
        part.a[i][i] += share * (Math.abs(part.a[i][i]) + Double.MIN_NORMAL);
      }
      if (!part.isFinite()) {
        return new Mat(c.rows, c.rows).addDiagonal(Double.NaN);
      }
    }
    Mat root = new Mat(c.rows, c.rows);
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j <= i; j++) {
        root.a[used[i]][used[j]] = factor.lower().a[i][j];
      }
    }
    return root;
  }

  /** The rows, from {@code first} on, that are not zero. */
  static int[] used(Mat form, int first) {
    int[] used = new int[form.rows];
    int count = 0;
    for (int i = first; i < form.rows; i++) {
      if (Vectors.maxAbs(form.a[i]) != 0) {
        used[count++] = i;
      }
    }
    return Arrays.copyOf(used, count);
  }

  /**
   * The maximum over all but the first {@code kept} variables, which is Q − S R⁻¹S' for the form [Q
   * S; S' R]. Null unless R is negative definite on the variables that the form depends on.
   */
  static @Nullable Mat maximum(Mat form, int kept) {
    int[] free = used(form, kept);
    Mat rows = form.rows(free);
    Cholesky factor = Cholesky.of(rows.columns(free).scale(-1));
    if (factor == null) {
      return null;
    }
    Mat g = factor.solveLower(rows.block(0, 0, free.length, kept));
    return form.block(0, 0, kept, kept).addTransposeProduct(1, g, g);
  }

  /** The lower triangle, row by row. */
  static double[] pack(Mat form) {
    double[] packed = new double[form.rows * (form.rows + 1) / 2];
    for (int i = 0; i < form.rows; i++) {
      System.arraycopy(form.a[i], 0, packed, index(i, 0), i + 1);
    }
    return packed;
  }

  /** Undoes {@link #pack}, and returns {@code form}. */
  static Mat unpack(double[] packed, Mat form) {
    double[][] a = form.a;
    for (int i = 0, k = 0; i < form.rows; i++) {
      double[] row = a[i];
      for (int j = 0; j <= i; j++, k++) {
        row[j] = packed[k];
        a[j][i] = packed[k];
      }
    }
    return form;
  }

  /** The place of entry (i, j), with j ≤ i, in a packed form. */
  static int index(int i, int j) {
    return i * (i + 1) / 2 + j;
  }
}
