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
  private Links links;
  private double shortest;

  /** Scales for a sweep over this length of time. The last entry of Y is added to the budget. */
  Scales(int n, double span, double budget) {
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

  /** Writes, for each entry of a step between these values, what its error is measured against. */
  void sizes(double[] from, double[] to, double[] sizes) {
    between(from, to);
    for (int i = 0, place = 0; i < n; i++) {
      for (int j = 0; j <= i; j++, place++) {
        sizes[place] = d[i] * d[j] + Math.abs(from[place]) + Math.abs(to[place]) + UNDERFLOW;
      }
    }
  }

  /** Notes that the step last measured was accepted. */
  void accept() {
    for (int i = 0; i < n; i++) {
      peak[i] = Math.max(peak[i], d[i]);
    }
  }

  /** The largest dᵢ so far. */
  double peak(int i) {
    return peak[i];
  }
}
