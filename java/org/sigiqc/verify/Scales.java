package org.sigiqc.verify;

import org.sigiqc.linalg.Mat;

/**
 * What an error in Y is measured against: |Yᵢⱼ| + dᵢdⱼ, where dᵢ is about √|Yᵢᵢ|.
 *
 * <p>An entry that is only now rising from zero has no size of its own. So dᵢ is also at least what
 * its source, or another state through the drift, would give it in the system's shortest time. Each
 * of these follows the units of states, channels and time, so the steps do not depend on them.
 */
final class Scales {
  /** The data are probed at a share of the piece at which no entry has a reason to be zero. */
  private static final double PROBE = 0.381966;

  /** A source counts for this share, since it may be much weaker elsewhere on the piece. */
  private static final double SOURCE = 1e-3;

  /** The shortest time is at most this share of the span. */
  private static final double SLOWEST = 0.01;

  /** A state is never measured more finely than this share of its entry in the last row. */
  private static final double CENTER = 1e-4;

  /** A decaying d is followed down to this share of its peak, which keeps clear of underflow. */
  private static final double FADED = 1e-60;

  /** Below this an entry has too few digits left for its error to be judged. */
  private static final double UNDERFLOW = 1e-290;

  private final int n;
  private final double span;
  private final double budget;
  private final double[] d;
  private final double[] peak;
  private final double[] floor;
  private final double[] lastRow;
  private final double stepError;
  private double allowed;
  private double accuracy;
  private Links links;
  private double shortest;

  /** Scales for a sweep over this length of time. The last entry of Y is added to the budget. */
  Scales(int n, double span, double budget, double stepError) {
    this.stepError = stepError;
    accuracy = stepError;
    this.n = n;
    this.span = span;
    this.budget = budget;
    d = new double[n];
    peak = new double[n];
    floor = new double[n];
    lastRow = new double[n];
    links = new Links(new Mat(n, n));
  }

  /** Reads the sources and the drift of the piece that the equation has entered. */
  void enter(Riccati equation, Piece piece) {
    double s = PROBE * piece.length();
    double[] zero = new double[Forms.index(n, 0)];
    links = new Links(equation.closedLoop(s, zero));
    shortest = Math.min(SLOWEST * span, 0.5 / links.fastestCycle());
    double[] sources = equation.sources(s);
    double[] slope = new double[zero.length];
    equation.slope(s, zero, slope);
    for (int i = 0; i < n; i++) {
      floor[i] = Math.sqrt(SOURCE * shortest * sources[i]);
      lastRow[i] = SOURCE * shortest * Math.abs(slope[Forms.index(n - 1, i)]);
    }
  }

  /** A time in which no loop of the drift does much. */
  double shortestTime() {
    return shortest;
  }

  /** The d for a step between these values, in an array that the next call overwrites. */
  double[] between(double[] from, double[] to) {
    for (int i = 0; i < n; i++) {
      double own = Math.sqrt(larger(from, to, Forms.index(i, i)));
      d[i] = Math.max(own, Math.max(floor[i], FADED * peak[i]));
    }
    d[n - 1] = Math.max(d[n - 1], Math.sqrt(budget));
    links.spread(d, shortest);
    // Forward, known signals move the center of an ellipsoid that has no size. Any unit will do.
    double last = d[n - 1] > 0 ? d[n - 1] : 1;
    for (int i = 0; i < n - 1; i++) {
      double entry = Math.max(lastRow[i], larger(from, to, Forms.index(n - 1, i)));
      d[i] = Math.max(d[i], CENTER * entry / last);
      d[n - 1] = entry > 0 ? last : d[n - 1];
    }
    links.spread(d, shortest);
    return d;
  }

  private static double larger(double[] from, double[] to, int place) {
    return Math.max(Math.abs(from[place]), Math.abs(to[place]));
  }

  /** Writes the error that each entry may have in a step of length h between these values. */
  void tolerances(double h, double[] from, double[] to, double[] tolerances) {
    between(from, to);
    // No step can be more accurate than the rounding of its slopes.
    allowed = Math.max(stepError, Math.min(Margins.STEP_ERROR, Margins.ROUNDING * h / shortest));
    // The integrators take the mean over all entries, in which one row's errors would be lost.
    double share = allowed / Math.sqrt(n);
    for (int i = 0, place = 0; i < n; i++) {
      for (int j = 0; j <= i; j++, place++) {
        tolerances[place] =
            share * (d[i] * d[j] + Math.abs(from[place]) + Math.abs(to[place]) + UNDERFLOW);
      }
    }
  }

  /** Notes that the step last measured was accepted. */
  void accept() {
    accuracy = Math.max(accuracy, allowed);
    for (int i = 0; i < n; i++) {
      peak[i] = Math.max(peak[i], d[i]);
    }
  }

  /** The largest relative error that a step has been allowed so far. */
  double accuracy() {
    return accuracy;
  }

  /** The largest dᵢ so far. */
  double peak(int i) {
    return peak[i];
  }
}
