package org.sigiqc.bound.riccati;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/** An orthonormal basis of trajectories q, with their outputs, that grows by blocks. */
final class Subspace {
  /** A new vector counts only if this share of it lies outside the basis. */
  private static final double INDEPENDENT = 1e-6;

  private final Factor factor;
  private final List<double[]> vectors = new ArrayList<>();
  private final List<Mat> outputs = new ArrayList<>();

  Subspace(Factor factor) {
    this.factor = factor;
  }

  int size() {
    return vectors.size();
  }

  /**
   * Adds the columns of q in turn while there are fewer than {@code limit}, skipping those that lie
   * within an angle of the basis. Returns the outputs of what was added.
   */
  Mat add(Mat q, double angle, int limit) {
    int before = size();
    for (double[] v : q.transpose().a) {
      double length = Vectors.norm(v);
      for (int pass = 0; pass < 2; pass++) {
        for (double[] b : vectors) {
          Vectors.axpy(-Vectors.dot(b, v), b, v);
        }
      }
      double rest = Vectors.norm(v);
      if (rest > angle * length && size() < limit) {
        Vectors.scale(1 / rest, v);
        vectors.add(v);
      }
    }
    Mat added = factor.outputs(basis(before));
    outputs.add(added);
    return added;
  }

  /**
   * Block Lanczos: adds the Krylov space of Σ θᵢHᵢ + error·H₀ on the trajectories with outputs y.
   */
  void extend(double[] theta, double error, Mat y, int depth) {
    Mat block = y;
    for (int k = 0; k < depth && block.cols > 0; k++) {
      block =
          add(
              factor.adjoint(factor.form.weigh(theta, error, block)),
              INDEPENDENT,
              Integer.MAX_VALUE);
    }
  }

  Mat basis() {
    return basis(0);
  }

  private Mat basis(int from) {
    double[][] rows = vectors.subList(from, size()).toArray(new double[0][]);
    return Mat.wrap(rows.length, factor.form.inputs(), rows).transpose();
  }

  Mat outputs() {
    return beside(outputs.toArray(new Mat[0]));
  }

  /** Matrices side by side. */
  static Mat beside(Mat... parts) {
    Mat all = new Mat(parts[0].rows, Arrays.stream(parts).mapToInt(m -> m.cols).sum());
    int col = 0;
    for (Mat part : parts) {
      all.setBlock(0, col, part);
      col += part.cols;
    }
    return all;
  }

  /** Columns of random signs, of unit length. */
  static Mat noise(int rows, int cols, Random random) {
    Mat noise = new Mat(rows, cols);
    for (double[] row : noise.a) {
      Arrays.setAll(row, j -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(rows));
    }
    return noise;
  }
}
