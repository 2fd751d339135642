package org.sigiqc.verify;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sigiqc.model.Interval;

/**
 * Covers the bound along a forward sweep by straight lines.
 *
 * <p>A step is one line if the second differences over it and the steps before it are small. Else
 * it is halved until five even samples have small ones. A smooth function then leaves its chords by
 * an eighth of those, and a square root at its onset by less than half. The samples are raised by
 * half.
 */
final class Sampler implements Course.Watcher {
  /** How closely the lines follow the bound. */
  enum Fineness {
    /** For an analysis. */
    USUAL(1e-4, 200),
    /** To judge a tube that another version sampled at other times, within half the allowance. */
    FINE(2e-7, 2000);

    final double lift;

    /** The most halvings within one step, which only noise would use up. */
    private final int halvings;

    Fineness(double lift, int halvings) {
      this.lift = lift;
      this.halvings = halvings;
    }
  }

  /**
   * A bound below this share of the proof's γ is followed no more closely than one of that size.
   */
  private static final double SMALL = 0.01;

  /** A bound above this multiple of the proof's γ is of little use, and is not followed closely. */
  private static final double LARGE = 100;

  /** The share of a step at which halving ends, as it must at a corner or an onset. */
  private static final double NARROWEST = 1e-6;

  /** The same where the bound ends, next to which it is of little use. */
  private static final double NARROWEST_EDGE = 0.01;

  private static final int SAMPLES = 5;

  private final Verdict verdict;
  private final InstantBound bound;
  private final Fineness fineness;
  private final Envelope.Builder lines = new Envelope.Builder();
  private double reached = Double.NEGATIVE_INFINITY;
  private double last;
  private double lastWidth;
  private double slope;

  /**
   * The size of the second derivative by σ, from the last three ends of steps and the three before.
   */
  private double bend;

  private double earlierBend;
  private int halvings;

  private boolean joined;
  private boolean doubtful;

  Sampler(Verdict verdict, InstantBound bound, Fineness fineness) {
    this.verdict = verdict;
    this.bound = bound;
    this.fineness = fineness;
  }

  @Override
  public void step(Piece piece, double from, double to, DoubleFunction<double[]> dense) {
    DoubleUnaryOperator value =
        share -> bound.at(piece, from + share * (to - from), dense.apply(share));
    DoubleUnaryOperator time = share -> piece.time(share < 1 ? from + share * (to - from) : to);
    joined = from > 0 || !piece.abrupt;
    double first = joined ? last : value.applyAsDouble(0);
    double end = value.applyAsDouble(1);
    if (piece.time(to) <= verdict.proof().goal().time()) {
      doubtful = bound.doubt() > Margins.ALLOWANCE * end * end;
    }
    double width = to - from;
    double middle = Double.NaN;
    if (from > 0) {
      remember(width, end);
    } else {
      middle = value.applyAsDouble(0.5);
      last = first;
      remember(0.5 * width, middle);
      remember(0.5 * width, end);
    }
    double lift = 0.5 * Math.max(bend, earlierBend) * width * width;
    if (from > 0 && isFlat(lift, Math.min(first, end))) {
      lines.add(
          piece.time(from),
          piece.time(to),
          raised(first + lift),
          raised(end + lift),
          verdict,
          true);
    } else {
      halvings = 0;
      middle = from > 0 ? value.applyAsDouble(0.5) : middle;
      cover(value, time, 0, 1, new double[] {first, middle, end});
    }
    reached = piece.time(to);
  }

  @Override
  public boolean needs(double now, double later) {
    double goal = verdict.proof().goal().time();
    return now < goal && goal <= later;
  }

  /** Notes the bound at the end of a step, and how it bends there. */
  private void remember(double width, double value) {
    double rise = (value - last) / width;
    earlierBend = bend;
    bend = 2 * Math.abs(rise - slope) / (width + lastWidth);
    slope = rise;
    lastWidth = width;
    last = value;
  }

  /** Covers a part of a step, given the values at its ends and its middle. */
  private void cover(
      DoubleUnaryOperator value,
      DoubleUnaryOperator time,
      double start,
      double width,
      double[] known) {
    double[] f = {
      known[0],
      value.applyAsDouble(start + 0.25 * width),
      known[1],
      value.applyAsDouble(start + 0.75 * width),
      known[2]
    };
    double lift = 0;
    double least = Math.min(f[0], f[SAMPLES - 1]);
    for (int k = 1; k < SAMPLES - 1; k++) {
      lift = Math.max(lift, 0.5 * Math.abs(f[k - 1] - 2 * f[k] + f[k + 1]));
      least = Math.min(least, f[k]);
    }
    if (!isFlat(lift, least)
        && least < Double.POSITIVE_INFINITY
        && width > (lift < Double.POSITIVE_INFINITY ? NARROWEST : NARROWEST_EDGE)
        && halvings++ < fineness.halvings) {
      double half = 0.5 * width;
      cover(value, time, start, half, Arrays.copyOfRange(f, 0, 3));
      cover(value, time, start + half, half, Arrays.copyOfRange(f, 2, SAMPLES));
      return;
    }
    for (int k = 1; k < SAMPLES; k++) {
      lines.add(
          time.applyAsDouble(start + width * (k - 1) / (SAMPLES - 1)),
          time.applyAsDouble(start + width * k / (SAMPLES - 1)),
          raised(f[k - 1] + lift),
          raised(f[k] + lift),
          verdict,
          joined);
      joined = true;
    }
  }

  private boolean isFlat(double lift, double least) {
    double gamma = verdict.gamma();
    return lift
        <= (least > LARGE * gamma ? SMALL * least : fineness.lift * Math.max(least, SMALL * gamma));
  }

  private static double raised(double value) {
    return value < Double.MAX_VALUE ? (1 + Margins.ALLOWANCE) * value : Double.POSITIVE_INFINITY;
  }

  /** The time up to which the sweep has come. */
  double reached() {
    return reached;
  }

  /** Whether terms cancel so far, at the proof's time, that their errors exceed the allowance. */
  boolean isDoubtful() {
    return doubtful && reached >= verdict.proof().goal().time();
  }

  /** The lines so far, and no bound on the rest of the horizon. */
  Envelope envelope(Interval horizon) {
    double infinite = Double.POSITIVE_INFINITY;
    if (reached < horizon.end()) {
      lines.add(horizon.clamp(reached), horizon.end(), infinite, infinite, verdict, false);
    }
    return lines.build();
  }
}
