package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;

/**
 * δ = a cos ωt + b sin ωt with |[a; b]| ≤ bound: the states δ' = ωq, q' = −ωδ, which start in a
 * ball. A shift of time turns [a; b] without changing its length, so t0 plays no part.
 */
public final class HarmonicSignal extends SignalKind {
  private final double bound;
  private final double frequency;

  /** The set at {@code frequency}, in rad/s. */
  public HarmonicSignal(double bound, double frequency) {
    this.bound = InputException.requireSize("bound", bound);
    this.frequency = InputException.requireSize("frequency", frequency);
  }

  public double bound() {
    return bound;
  }

  public double frequency() {
    return frequency;
  }

  @Override
  public String type() {
    return "harmonic";
  }

  @Override
  public void check(int channels, Interval span) {
    // Any number of channels and any span will do.
  }

  @Override
  Part part(int channels, Interval active, Filter filter) {
    if (bound == 0) {
      return Part.zero(channels, 0);
    }
    Frame frame = new Frame(2 * channels, 0, 0);
    Mat rates =
        Mat.stack(
            frame.state(channels, channels).scale(frequency),
            frame.state(0, channels).scale(-frequency));
    return Part.generator(frame, rates, frame.state(0, channels), bound);
  }

  @Override
  public SignalFamily family(int channels) {
    return SignalFamily.span(
        channels,
        Profiles.ZERO,
        bound,
        frequency,
        t ->
            Frame.select(0, channels, 2 * channels)
                .scale(Math.cos(frequency * t))
                .add(Math.sin(frequency * t), Frame.select(channels, channels, 2 * channels)));
  }
}
