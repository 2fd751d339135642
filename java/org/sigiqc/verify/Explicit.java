package org.sigiqc.verify;

import java.util.Arrays;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.ode.sampling.StepHandler;
import org.apache.commons.math3.ode.sampling.StepInterpolator;

/** Dormand and Prince's method of order 8 from commons-math3, with errors judged by the scales. */
final class Explicit extends DormandPrince853Integrator
    implements FirstOrderDifferentialEquations, StepHandler {
  private static final double SAFETY = 0.9;
  private static final double LEAST_CHANGE = 0.2;
  private static final double MOST_CHANGE = 10;

  /** Leaves the library's loop, which has no other way to stop after some steps. */
  private static final class Pause extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Pause() {
      super(null, null, false, false);
    }
  }

  private final Course course;
  private final double[] tried;
  private double origin;
  private double step;
  private int stepsLeft;

  Explicit(Course course) {
    super(0, Double.POSITIVE_INFINITY, new double[course.y.length], new double[course.y.length]);
    this.course = course;
    tried = new double[course.y.length];
    setSafety(SAFETY);
    setMinReduction(LEAST_CHANGE);
    setMaxGrowth(MOST_CHANGE);
    addStepHandler(this);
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
    origin = course.elapsed();
    stepsLeft = steps;
    double left = course.left();
    setInitialStepSize(left / Math.max(1, Math.ceil(left / step)));
    try {
      integrate(this, 0, course.y, left, new double[tried.length]);
      return steps - stepsLeft;
    } catch (Pause pause) {
      return steps;
    }
  }

  @Override
  public int getDimension() {
    return tried.length;
  }

  @Override
  public void computeDerivatives(double s, double[] y, double[] slope) {
    course.equation.slope(origin + s, y, slope);
  }

  @Override
  protected double estimateError(double[][] slopes, double[] from, double[] to, double h) {
    course.tolerances(from, to, vecAbsoluteTolerance);
    // The library squares slope/tolerance, which would overflow or vanish in extreme units of time.
    for (int k = 0; k < tried.length; k++) {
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
    System.arraycopy(to, 0, tried, 0, tried.length);
    return error;
  }

  @Override
  public void init(double s, double[] y, double end) {
    Arrays.fill(tried, Double.NaN);
  }

  @Override
  public void handleStep(StepInterpolator dense, boolean last) {
    double start = dense.getPreviousTime();
    double h = dense.getCurrentTime() - start;
    course.accept(
        last ? course.left() : h,
        tried,
        share -> {
          dense.setInterpolatedTime(start + share * h);
          return dense.getInterpolatedState();
        });
    if (--stepsLeft == 0 && !last) {
      throw new Pause();
    }
  }
}
