package org.sigiqc.model;

/** The part of a problem's performance that one proof bounds. */
public final class Goal {
  private final int peakTerm;
  private final double time;

  private Goal(int peakTerm, double time) {
    this.peakTerm = peakTerm;
    this.time = time;
  }

  /** All {@code l2} and {@code terminal} terms together. */
  public static Goal total(Problem problem) {
    return new Goal(-1, problem.horizon().end());
  }

  /** The {@code peak} term with this 0-based position in the performance, tuned to one time. */
  public static Goal peak(int term, double time) {
    if (term < 0) {
      throw new InputException("term", "must name one of the performance terms.");
    }
    return new Goal(term, time);
  }

  public boolean isPeak() {
    return peakTerm >= 0;
  }

  /** The position of the peak term in the performance; -1 for the total. */
  public int peakTerm() {
    return peakTerm;
  }

  /** The end of the horizon, or the time to which a peak's multipliers are tuned. */
  public double time() {
    return time;
  }
}
