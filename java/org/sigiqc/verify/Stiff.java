package org.sigiqc.verify;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;

/**
 * The linearly implicit Euler method, extrapolated over 1, 2, 3, … substeps until two orders agree.
 * It is implicit in the {@link FastPart} of the closed loop alone.
 *
 * <p>It cannot step over an escape. Near one, the closed loop has a mode that grows at the inverse
 * of the time that is left, and a step over which a fast mode would grow is refused.
 */
final class Stiff {
  private static final int LEAST_ORDER = 3;

  /** Beyond this order the extrapolation magnifies rounding to the size of the tolerance. */
  private static final int MOST_ORDER = 8;

  /** A rate is fast if a step lasts more than this share of its time constant. */
  private static final double FAST = 0.5;

  /** In a step of this many shortest times, extrapolated rounding errors reach the tolerance. */
  private static final double LONG = 10;

  /** The cost of a step with no fast part, in explicit steps. */
  private static final double BASE_COST = 4;

  /** The points of a step, its ends included, through which it is interpolated. */
  private static final int NODES = 5;

  private final Course course;
  private final Mat work;
  private final double[][] table;
  private final double[] increment;
  private final double[] value;
  private final double[] tolerances;
  private double error;
  private int order;

  Stiff(Course course) {
    this.course = course;
    int size = course.y.length;
    work = new Mat(course.equation.size(), course.equation.size());
    table = new double[MOST_ORDER][size];
    increment = new double[size];
    value = new double[size];
    tolerances = new double[size];
  }

  /** The part of the closed loop that is fast for a step of this length from here. */
  static FastPart fastPart(Course course, double h) {
    return new FastPart(
        course.equation.closedLoop(course.elapsed(), course.y),
        course.scales.between(course.y, course.y),
        FAST / h);
  }

  /** Roughly what a step costs, in explicit steps. The terms are those of a solution's work. */
  static double cost(FastPart fast, int n) {
    double r = fast.rank();
    return BASE_COST * (1 + r / 8 + 2 * r * (r / n) * (r / n));
  }

  /** Takes a step of this length if it is accurate, and returns the length to try next. */
  double attempt(FastPart fast, double h) {
    if (!extrapolate(fast, h)) {
      return h * Math.max(0.2, 0.8 * StrictMath.pow(error, -1.0 / order));
    }
    double growth =
        order < MOST_ORDER - 1 ? 2 : Math.min(2, 0.9 * StrictMath.pow(error, -1.0 / order));
    double next = h * (order < MOST_ORDER ? Math.max(1.2, growth) : growth);
    double[] reached = value.clone();
    course.accept(h, reached, new Interpolant(fast, h, reached));
    return next;
  }

  /** Sets the value after a step, and tells whether its error is within the tolerances. */
  private boolean extrapolate(FastPart fast, double h) {
    for (order = 1; ; order++) {
      course.expect(h);
      Consumer<double[]> solver = fast.solver(h / order, work);
      if (solver == null) {
        error = Double.MAX_VALUE;
        return false;
      }
      // The table holds changes of Y, whose rounding is smaller than that of Y itself.
      double[] change = table[order - 1];
      Arrays.fill(change, 0);
      for (int k = 1; k <= order; k++) {
        double s = course.elapsed() + h * k / order;
        if (h > LONG * course.scales.shortestTime()) {
          course.equation.exactSlope(s, course.y, change, increment);
        } else {
          course.equation.slope(s, moved(change), increment);
        }
        Vectors.scale(h / order, increment);
        solver.accept(increment);
        Vectors.axpy(1, increment, change);
      }
      for (int k = order - 1; k >= 1; k--) {
        double weight = (double) k / (order - k);
        double[] lower = table[k];
        double[] higher = table[k - 1];
        for (int i = 0; i < higher.length; i++) {
          higher[i] = lower[i] + weight * (lower[i] - higher[i]);
        }
      }
      if (order >= LEAST_ORDER) {
        error = error(h);
        if (error <= 1 || order == MOST_ORDER || error == Double.MAX_VALUE) {
          return error <= 1;
        }
      }
    }
  }

  private double[] moved(double[] change) {
    for (int i = 0; i < value.length; i++) {
      value[i] = course.y[i] + change[i];
    }
    return value;
  }

  private double error(double h) {
    course.scales.tolerances(h, course.y, moved(table[0]), tolerances);
    double sum = 0;
    for (int i = 0; i < value.length; i++) {
      double share = (table[0][i] - table[1][i]) / tolerances[i];
      sum += share * share;
    }
    return sum < Double.MAX_VALUE && Course.isFinite(value)
        ? Math.sqrt(sum / value.length)
        : Double.MAX_VALUE;
  }

  /** Lagrange's polynomial through shorter steps from the same start, taken when first needed. */
  private final class Interpolant implements DoubleFunction<double[]> {
    private final FastPart fast;
    private final double h;
    private final double[][] nodes = new double[NODES][];

    Interpolant(FastPart fast, double h, double[] reached) {
      this.fast = fast;
      this.h = h;
      nodes[0] = course.y;
      nodes[NODES - 1] = reached;
    }

    @Override
    public double[] apply(double share) {
      double[] y = new double[value.length];
      for (int k = 0; k < NODES; k++) {
        if (nodes[k] == null) {
          extrapolate(fast, h * k / (NODES - 1));
          nodes[k] = value.clone();
        }
        double weight = 1;
        for (int j = 0; j < NODES; j++) {
          weight *= j == k ? 1 : (share * (NODES - 1) - j) / (k - j);
        }
        Vectors.axpy(weight, nodes[k], y);
      }
      return y;
    }
  }
}
