package org.sigiqc.model;

/** A closed interval of times or of gains. */
public final class Interval {
  private final double start;
  private final double end;

  /** The interval from {@code start} to {@code end}, both finite and in this order. */
  public Interval(double start, double end) {
    if (!Double.isFinite(start) || !Double.isFinite(end)) {
      throw new InputException("", "holds NaN or Inf. Give two finite numbers.");
    }
    if (start > end) {
      throw new InputException(
          "", "runs backward, from " + start + " to " + end + ". Put the smaller number first.");
    }
    this.start = start;
    this.end = end;
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public double length() {
    return end - start;
  }

  public double middle() {
    return 0.5 * (start + end);
  }

  /** The point of this interval that is nearest to {@code x}. */
  public double clamp(double x) {
    return Math.max(start, Math.min(end, x));
  }

  /** Whether the times just before, or just after, {@code t} lie inside. */
  public boolean contains(double t, Side side) {
    return side == Side.BEFORE ? start < t && t <= end : start <= t && t < end;
  }

  /** The part inside {@code other}. It has no length when the two do not meet. */
  public Interval within(Interval other) {
    return new Interval(other.clamp(start), other.clamp(end));
  }

  @Override
  public String toString() {
    return "[" + start + " " + end + "]";
  }
}
