package org.sigiqc.linalg;

import java.util.Random;

/** Seeded matrices for tests. */
public final class RandomMats {
  private RandomMats() {}

  /** Normal entries, a fifth of them zero. */
  public static Mat general(Random random, int rows, int cols) {
    Mat m = new Mat(rows, cols);
    for (double[] row : m.a) {
      for (int j = 0; j < cols; j++) {
        row[j] = random.nextInt(5) == 0 ? 0 : random.nextGaussian();
      }
    }
    return m;
  }

  public static Mat symmetric(Random random, int n) {
    return general(random, n, n).symmetrize();
  }

  public static Mat positiveDefinite(Random random, int n) {
    Mat root = general(random, n, n);
    return root.timesTranspose(root).addDiagonal(1);
  }
}
