package org.sigiqc.verify;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * Matrix products that are rounded once, as if worked in twice the precision (Dekker's product and
 * Knuth's sum). Where a fast mode is spread over several states, the slow motion is a small
 * difference of large terms, and ordinary rounding would keep a stiff method's steps short.
 */
final class ExactProduct {
  /** Splits a double into two halves of 26 bits. */
  private static final double SPLITTER = (1 << 27) + 1;

  private ExactProduct() {}

  /** product = left·(right + change). */
  static void set(Mat product, Mat left, Mat right, Mat change) {
    product.zero();
    double[] errors = new double[product.cols];
    for (int i = 0; i < left.rows; i++) {
      Arrays.fill(errors, 0);
      for (int k = 0; k < left.cols; k++) {
        if (left.a[i][k] != 0) {
          add(left.a[i][k], right.a[k], product.a[i], errors);
          add(left.a[i][k], change.a[k], product.a[i], errors);
        }
      }
      Vectors.axpy(1, errors, product.a[i]);
    }
  }

  private static void add(double a, double[] row, double[] sums, double[] errors) {
    double aHigh = high(a);
    double aLow = a - aHigh;
    for (int j = 0; j < sums.length; j++) {
      double bHigh = high(row[j]);
      double bLow = row[j] - bHigh;
      double term = a * row[j];
      double termError = aHigh * bHigh - term + aHigh * bLow + aLow * bHigh + aLow * bLow;
      double sum = sums[j] + term;
      double part = sum - sums[j];
      errors[j] += (sums[j] - (sum - part)) + (term - part) + termError;
      sums[j] = sum;
    }
  }

  private static double high(double x) {
    double scaled = SPLITTER * x;
    return scaled - (scaled - x);
  }
}
