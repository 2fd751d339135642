package org.sigiqc.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * The part VG of a closed loop F that is too fast for a step, with V of r columns, and the implicit
 * equation E − h (VG E + E G'V') = R that it gives. With Λ = GV,
 *
 * <pre>
 * Y − h (ΛY + YΛ') = GRG',   (I − hΛ) X = GR + h YV',   E = R + h (VX + X'V'),</pre>
 *
 * so that a solution costs r n² and not n³.
 */
final class FastPart {
  private final int n;
  private final Mat v;
  private final Mat vt;
  private final Mat g;
  private final Mat lambda;

  /**
   * Splits off columns of F, by Gram and Schmidt's method with pivoting, until all are below {@code
   * rate}. The states are scaled by d, and those with d = 0 left out.
   */
  FastPart(Mat f, double[] d, double rate) {
    n = f.rows;
    Mat columns = new Mat(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        columns.a[j][i] = d[i] > 0 ? f.a[i][j] * (d[j] / d[i]) / rate : 0;
      }
    }
    List<double[]> left = new ArrayList<>();
    List<double[]> right = new ArrayList<>();
    for (double[] q = direction(columns); q.length > 0 && left.size() < n; q = direction(columns)) {
      double[] row = columns.times(q);
      for (int j = 0; j < n; j++) {
        Vectors.axpy(-row[j], q, columns.a[j]);
      }
      for (int i = 0; i < n; i++) {
        q[i] *= d[i];
        row[i] = d[i] > 0 ? row[i] * rate / d[i] : 0;
      }
      left.add(q);
      right.add(row);
    }
    vt = Mat.wrap(left.size(), n, left.toArray(new double[0][]));
    g = Mat.wrap(right.size(), n, right.toArray(new double[0][]));
    v = vt.transpose();
    lambda = g.times(v);
  }

  /** The unit vector along the longest row, or an empty one if none is longer than 1. */
  private static double[] direction(Mat columns) {
    double[] longest = new double[0];
    double length = 1;
    for (double[] column : columns.a) {
      double norm = Vectors.norm(column);
      if (norm > length) {
        longest = column;
        length = norm;
      }
    }
    double[] unit = Arrays.copyOf(longest, longest.length);
    Vectors.scale(1 / length, unit);
    return unit;
  }

  int rank() {
    return g.rows;
  }

  /**
   * What replaces a packed R by E. Null if a fast mode grows at the rate 1/(2h) or more, which an
   * implicit step would hide.
   *
   * @param work an n×n matrix to overwrite
   */
  @Nullable Consumer<double[]> solver(double h, Mat work) {
    if (rank() == 0) {
      return packed -> {};
    }
    Lyapunov core = Lyapunov.of(lambda.copy().scale(h).addDiagonal(-0.5));
    Mat resolvent = Lyapunov.inverse(lambda.copy().scale(-h).addDiagonal(1));
    if (core == null || resolvent == null) {
      return null;
    }
    return packed -> {
      Mat gr = g.times(Forms.unpack(packed, work));
      Mat x = resolvent.times(gr.addProduct(h, core.solve(gr.timesTranspose(g)), vt));
      for (int i = 0; i < n; i++) {
        double[] row = work.a[i];
        for (int k = 0; k < x.rows; k++) {
          Vectors.axpy2(h * vt.a[k][i], x.a[k], h * x.a[k][i], vt.a[k], row, 0, i + 1);
        }
        System.arraycopy(row, 0, packed, Forms.index(i, 0), i + 1);
      }
    };
  }
}
