package org.sigiqc.verify;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.sigiqc.model.Interval;

/**
 * Covers the bound along a forward sweep by straight lines.
 *
 * <p>Each step is halved until five even samples have small second differences. A smooth function
 * then leaves its chords by an eighth of those, and a square root at its onset by less than half.
 * The samples are raised by half.
 */
final class Sampler implements Course.Watcher {
  /** How closely the lines follow the bound. */
  enum Fineness {
    /** For an analysis. */
    USUAL(1e-4, 200),
    /** To judge a tube that another version sampled at other times. */
    FINE(1e-6, 2000);

    private final double lift;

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

  private static final int SAMPLES = 5;

  private final Verdict verdict;
  private final InstantBound bound;
  private final Fineness fineness;
  private final Envelope.Builder lines = new Envelope.Builder();
  private double reached = Double.NEGATIVE_INFINITY;
  private double last;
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
    double middle = value.applyAsDouble(0.5);
    last = value.applyAsDouble(1);
    if (piece.time(to) <= verdict.proof().goal().time()) {
      doubtful = bound.doubt() > Margins.ALLOWANCE * last * last;
    }

    halvings = 0;
    cover(value, time, 0, 1, new double[] {first, middle, last});
    reached = piece.time(to);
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
    double gamma = verdict.gamma();
    double wanted = fineness.lift * Math.max(least, SMALL * gamma);
    boolean flat = lift <= wanted || (least > LARGE * gamma && !(lift > SMALL * least));
    if (!flat && width > NARROWEST && halvings++ < fineness.halvings) {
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

  private static double raised(double value) {
    return value < Double.MAX_VALUE ? (1 + Margins.ALLOWANCE) * value : Double.POSITIVE_INFINITY;
  }

  /** The time up to which the sweep has come. */
  double reached() {
    return reached;
  }

  /** Whether terms cancel so far, at the proof's time, that their errors exceed the allowance. */
  boolean isDoubtful() {
    return doubtful;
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
