package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A matrix as a function of time: a constant, or samples that are interpolated linearly. A time
 * given twice is a jump. Before the first and after the last sample the nearest one holds.
 */
public final class Profile {
  /** Data may fall short of a horizon by this share of it, which rounding in 0:dt:T explains. */
  private static final double ROUNDING = 1e-9;

  private final double[] times;
  private final List<Matrix> pages;

  private Profile(double[] times, List<Matrix> pages) {
    this.times = times;
    this.pages = Collections.unmodifiableList(new ArrayList<>(pages));
  }

  /** The same matrix at all times. */
  public static Profile constant(Matrix value) {
    return new Profile(new double[0], Collections.singletonList(value));
  }

  /** The same column at all times. */
  public static Profile constant(double... column) {
    return constant(Matrix.column(column));
  }

  /** One page for each time. Faults in the times are reported for the field {@code t}. */
  public static Profile sampled(double[] times, List<Matrix> pages) {
    checkTimes(times);
    if (pages.size() != times.length) {
      throw new InputException(
          "t",
          "has "
              + times.length
              + " entries, but there are "
              + pages.size()
              + " samples. Give one sample for each time.");
    }
    for (Matrix page : pages) {
      if (page.rows() != pages.get(0).rows() || page.cols() != pages.get(0).cols()) {
        throw new InputException(
            "",
            "has samples of size "
                + pages.get(0).shape()
                + " and "
                + page.shape()
                + ". Give them all one size.");
      }
    }
    return new Profile(times.clone(), pages);
  }

  /** A column signal: column k of {@code values} is its value at {@code times[k]}. */
  public static Profile columns(double[] times, Matrix values) {
    double[] data = values.toColumnMajor();
    List<Matrix> pages = new ArrayList<>();
    for (int k = 0; k < values.cols(); k++) {
      pages.add(Matrix.columnMajor(values.rows(), 1, data, k * values.rows()));
    }
    return sampled(times, pages);
  }

  private static void checkTimes(double[] t) {
    Matrix.column(t).requireFinite("t");
    for (int k = 1; k < t.length; k++) {
      if (t[k] < t[k - 1]) {
        throw new InputException(
            "t", "is not sorted: entry " + (k + 1) + " is below entry " + k + ". Sort the times.");
      }
      if (k > 1 && t[k] == t[k - 2]) {
        throw new InputException(
            "t", "gives the time " + t[k] + " three times. Give it twice for a jump, or once.");
      }
    }
    if (t.length < 2 || t[0] == t[t.length - 1]) {
      throw new InputException("t", "spans no time. Give at least two different times.");
    }
  }

  public int rows() {
    return pages.get(0).rows();
  }

  public int cols() {
    return pages.get(0).cols();
  }

  /** Whether this is one matrix with no times. */
  public boolean isConstant() {
    return times.length == 0;
  }

  /** The sample times; none for a constant. */
  public double[] times() {
    return times.clone();
  }

  /** The samples; one for a constant. */
  public List<Matrix> pages() {
    return pages;
  }

  /** The value at {@code t}. */
  public Matrix at(double t, Side side) {
    int next = firstLater(t, side);
    if (next == 0 || next == times.length) {
      return pages.get(Math.max(0, next - 1));
    }
    double share = (t - times[next - 1]) / (times[next] - times[next - 1]);
    return pages.get(next - 1).toward(pages.get(next), share);
  }

  private int firstLater(double t, Side side) {
    int k = Arrays.binarySearch(times, t);
    k = k < 0 ? -k - 1 : k;
    while (k > 0 && times[k - 1] >= t) {
      k--;
    }
    while (side == Side.AFTER && k < times.length && times[k] <= t) {
      k++;
    }
    return k;
  }

  /** Throws unless every entry is finite, and returns this profile. */
  public Profile requireFinite(String field) {
    for (int k = 0; k < pages.size(); k++) {
      pages.get(k).requireFinite(isConstant() ? field : field + " at t = " + times[k]);
    }
    return this;
  }

  /** Whether there are data for all of {@code span}. */
  public boolean covers(Interval span) {
    double slack = ROUNDING * span.length();
    return isConstant()
        || span.length() == 0
        || (times[0] <= span.start() + slack && times[times.length - 1] >= span.end() - slack);
  }
}
