package org.sigiqc.verify;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.SymmetricEigen;
import org.sigiqc.linalg.Vectors;

/** Finds a small F with which P + F'F is positive semidefinite on the real states, on all pages. */
final class Shifts {
  /** Eigenvalues below this, beside a unit diagonal, are errors of integration. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Each negative part is outweighed by this factor, which leaves room between the pages. */
  private static final double ROOM = 2;

  private Shifts() {}

  /** F, with one column for each state of X. It acts on those from {@code first} on. */
  static Mat outweighing(Storage storage, int first) {
    int n = storage.system.states();
    double[] d = new double[n - 1 - first];
    Arrays.setAll(d, i -> Math.sqrt(storage.peak(first + i)));
    Mat sum = new Mat(d.length, d.length);
    for (int k = 0; k < storage.pages.size(); k++) {
      Mat p = storage.page(k).block(first, first, d.length, d.length);
      for (int i = 0; i < d.length; i++) {
        for (int j = 0; j < d.length; j++) {
          p.a[i][j] = d[i] > 0 && d[j] > 0 ? -p.a[i][j] / d[i] / d[j] : 0;
        }
      }
      Mat lacking = positiveRoot(p.add(-1, sum));
      sum.addTransposeProduct(ROOM, lacking, lacking);
    }
    Mat root = positiveRoot(sum);
    for (double[] row : root.a) {
      Arrays.setAll(row, i -> row[i] * d[i]);
    }
    return new Mat(root.rows, n).setBlock(0, first, root);
  }

  /** The R for which R'R is the positive part of a form. */
  private static Mat positiveRoot(Mat form) {
    SymmetricEigen eigen = SymmetricEigen.of(form);
    double[] values = eigen.values();
    int count = (int) Arrays.stream(values).filter(value -> value > NEGLIGIBLE).count();
    Mat root = eigen.vectorRows().block(form.rows - count, 0, count, form.rows);
    for (int i = 0; i < count; i++) {
      Vectors.scale(Math.sqrt(values[form.rows - count + i]), root.a[i]);
    }
    return root;
  }
}
