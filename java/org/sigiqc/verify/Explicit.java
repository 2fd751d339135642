package org.sigiqc.verify;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.AbstractStepInterpolator;

/** Dormand and Prince's method of order 8 from commons-math3, with errors judged by the scales. */
final class Explicit extends DormandPrince853Integrator implements FirstOrderDifferentialEquations {
  private static final double SAFETY = 0.9;
  private static final double LEAST_CHANGE = 0.2;
  private static final double MOST_CHANGE = 10;

  private final Course course;

  private double origin;
  private double step;
  private int stepsLeft;

  Explicit(Course course) {
    super(0, Double.POSITIVE_INFINITY, new double[course.y.length], new double[course.y.length]);
    this.course = course;

    setSafety(SAFETY);
    setMinReduction(LEAST_CHANGE);
    setMaxGrowth(MOST_CHANGE);
  }

  /** The length of the next step. */
  double step() {
    return step;
  }

  void restart(double firstStep) {
    step = firstStep;
  }

  /** Goes to the end of the piece, but takes no more than these steps. Returns how many it took. */
  int advance(int steps) {
    course.expect(step);
    origin = course.elapsed();
    stepsLeft = steps;
    double left = course.left();
    setInitialStepSize(left / Math.max(1, Math.ceil(left / step)));
    integrate(this, 0, course.y, left, course.y);
    return steps - stepsLeft;
  }

  @Override
  public int getDimension() {
    return course.y.length;
  }

  @Override
  public void computeDerivatives(double s, double[] y, double[] slope) {
    course.equation.slope(origin + s, y, slope);
  }

  @Override
  protected double estimateError(double[][] slopes, double[] from, double[] to, double h) {
    course.scales.tolerances(h, from, to, vecAbsoluteTolerance);
    // The library squares slope/tolerance, which would overflow or vanish in extreme units of time.
    for (int k = 0; k < to.length; k++) {
      vecAbsoluteTolerance[k] /= h;
    }
    double error = super.estimateError(slopes, from, to, 1);
    if (!(error < Double.MAX_VALUE) || !Course.isFinite(to)) {
      error = Double.MAX_VALUE;
    }
    double change = SAFETY * StrictMath.pow(error, -1.0 / getOrder());
    double next = h * Math.max(LEAST_CHANGE, Math.min(MOST_CHANGE, change));
    // A step that the end of the piece cut short says nothing against a longer one.
    step = change > 1 ? Math.max(step, next) : next;
    course.expect(step);

    return error;
  }

  /** Replaces the library's own, which would prepare dense output at every step. */
  @Override
  protected double acceptStep(
      AbstractStepInterpolator dense, double[] reached, double[] slope, double end) {
    double start = dense.getPreviousTime();
    double now = dense.getCurrentTime();
    boolean atExit = now >= end - Math.ulp(end);
    course.accept(
        atExit ? course.left() : now - start,
        reached,
        share -> {
          dense.setInterpolatedTime(start + share * (now - start));
          return dense.getInterpolatedState();
        });
    isLastStep = --stepsLeft == 0 || atExit;
    return now;
  }
}
