package org.sigiqc.verify;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;

/** The matrix (1 − σ) first + σ last + σ(1 − σ) bend, for σ from 0 to 1. */
final class Curve {
  final Mat first;
  final Mat last;
  private final Mat bend;
  private final Mat value;

  /** The row and the column of each entry that moves. */
  private final int[] moving;

  private Curve(Mat first, Mat last, Mat bend) {
    this.first = first;
    this.last = last;
    this.bend = bend;
    value = first.copy();
    int[] places = new int[2 * first.rows * first.cols];
    int count = 0;
    for (int i = 0; i < first.rows; i++) {
      for (int j = 0; j < first.cols; j++) {
        if (first.a[i][j] != last.a[i][j] || bend.a[i][j] != 0) {
          places[count++] = i;
          places[count++] = j;
        }
      }
    }
    moving = Arrays.copyOf(places, count);
  }

  static Curve line(Mat first, Mat last) {
    return new Curve(first, last, new Mat(first.rows, first.cols));
  }

  /** The parabola that has the value {@code inner} at σ = share, or a line if that is an end. */
  static Curve through(Mat first, Mat inner, double share, Mat last) {
    Mat bend = new Mat(first.rows, first.cols);
    double weight = share > 0 && share < 1 ? 1 / (share * (1 - share)) : 0;
    for (int i = 0; i < first.rows; i++) {
      for (int j = 0; j < first.cols; j++) {
        double start = first.a[i][j];
        bend.a[i][j] = weight * (inner.a[i][j] - (start + share * (last.a[i][j] - start)));
      }
    }
    return new Curve(first, last, bend);
  }

  boolean isConstant() {
    return moving.length == 0;
  }

  /** The value at σ, in a matrix that the next call overwrites. */
  Mat at(double sigma) {
    double rest = 1 - sigma;
    for (int k = 0; k < moving.length; k += 2) {
      int i = moving[k];
      int j = moving[k + 1];
      value.a[i][j] = rest * (first.a[i][j] + sigma * bend.a[i][j]) + sigma * last.a[i][j];
    }
    return value;
  }

  /** The coefficients of (1 − σ)², σ(1 − σ) and σ². */
  Mat[] coefficients() {
    return new Mat[] {first, bend.copy().add(1, first).add(1, last), last};
  }
}
