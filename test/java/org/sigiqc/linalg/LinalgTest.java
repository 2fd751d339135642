package org.sigiqc.linalg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinalgTest {
  private static final double ROUNDING = 1e-9;
  private final Random random = new Random(1);

  private static void assertClose(Mat expected, Mat actual) {
    assertEquals(0, actual.copy().add(-1, expected).maxAbs(), ROUNDING);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 18, 53})
  void productsAgreeWithEjml(int n) {
    Mat a = RandomMats.general(random, n + 1, n);
    Mat b = RandomMats.general(random, n, n + 2);
    Mat product = a.times(b);
    assertArrayEquals(
        CommonOps_DDRM.mult(a.toEjml(), b.toEjml(), null).data, product.toEjml().data, ROUNDING);
    assertClose(product, a.transpose().transposeTimes(b));
    assertClose(product, a.timesTranspose(b.transpose()));
    assertArrayEquals(product.a[0], b.transposeTimes(a.a[0]), ROUNDING);
    assertArrayEquals(product.a[0], b.transpose().times(a.a[0]), ROUNDING);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 18, 53})
  void factorisationsSolve(int n) {
    Mat x = RandomMats.general(random, n, 3);
    double[] column = x.transpose().a[0];
    Mat definite = RandomMats.positiveDefinite(random, n);
    Cholesky cholesky = Cholesky.of(definite);
    assertClose(definite, cholesky.lower().timesTranspose(cholesky.lower()));
    assertClose(x, cholesky.solve(definite.times(x)));
    assertArrayEquals(column, cholesky.solve(definite.times(column)), ROUNDING);
    Mat general = RandomMats.general(random, n, n).addDiagonal(0.1);
    assertClose(x, Lu.of(general).solve(general.times(x)));
    assertArrayEquals(column, Lu.of(general).solve(general.times(column)), ROUNDING);
  }

  @Test
  void factorisationsRefuseWhatTheyCannotFactor() {
    assertNull(Cholesky.of(Mat.wrap(2, 2, new double[][] {{1, 2}, {2, 1}})));
    assertNull(Cholesky.of(Mat.identity(2).scale(Double.NaN)));
    assertNull(Lu.of(Mat.wrap(2, 2, new double[][] {{1, 2}, {2, 4}})));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 53})
  void symmetricEigenpairsRebuildTheMatrix(int n) {
    for (Mat a : new Mat[] {RandomMats.symmetric(random, n), Mat.identity(n), new Mat(n, n)}) {
      SymmetricEigen eigen = SymmetricEigen.of(a);
      Mat diagonal = new Mat(n, n);
      for (int k = 0; k < n; k++) {
        diagonal.a[k][k] = eigen.values()[k];
      }
      assertClose(a, eigen.vectors().times(diagonal).timesTranspose(eigen.vectors()));
      assertArrayEquals(eigen.values(), SymmetricEigen.values(a), ROUNDING);
    }
  }

  @Test
  void anOscillatorHasItsPoles() {
    Eigenvalues poles = Eigenvalues.of(Mat.wrap(2, 2, new double[][] {{0, 1}, {-25, -6}}));
    assertArrayEquals(new double[] {-3, -3}, poles.real(), ROUNDING);
    assertEquals(4, Math.abs(poles.imaginary()[0]), ROUNDING);
    assertEquals(5, poles.radius(), ROUNDING);
  }

  @Test
  void workersNestAndPassFailuresOn() {
    try (Workers workers = new Workers(3)) {
      AtomicInteger sum = new AtomicInteger();
      workers.forEach(10, i -> workers.forEach(10, j -> sum.addAndGet(10 * i + j)));
      assertEquals(4950, sum.get());
      assertThrows(ArithmeticException.class, () -> workers.forEach(9, i -> sum.set(1 / (i - 7))));
    }
  }
}
