package org.sigiqc.iqc;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Matrix;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Side;

/**
 * |δ − c(t)| ≤ b(t), and |δ'| ≤ rate where there is one. Let b̂ be the largest b and ρ = b/b̂.
 *
 * <p>Without a rate, δ = c + ρu, z = [1; u] and M = diag(b̂²X, −XI), pointwise. With one, δ is a
 * state with δ' = u. Then z = [ρ; δ − c] has that M, and z = [1; u] has diag(rate² X, −XI).
 *
 * <p>Outside the window u = 0 and δ rests, and the constraints that could exclude this are off.
 */
public final class AmplitudeSignal extends SignalKind {
  /** Relative slack for a center that moves at exactly the rate. */
  private static final double ROUNDING = 1e-12;

  private final Profile bound;
  private final Profile center;
  private final double rate;

  /** The set with a scalar {@code bound}. An infinite {@code rate} is no limit. */
  public AmplitudeSignal(Profile bound, Profile center, double rate) {
    for (Matrix page : bound.pages()) {
      for (double value : page.toColumnMajor()) {
        InputException.requireSize("bound", value);
      }
    }
    this.bound = bound;
    this.center = center.requireFinite("center");
    this.rate = rate == Double.POSITIVE_INFINITY ? rate : InputException.requireSize("rate", rate);
  }

  public Profile bound() {
    return bound;
  }

  public Profile center() {
    return center;
  }

  public double rate() {
    return rate;
  }

  @Override
  public String type() {
    return "amplitude";
  }

  @Override
  public void check(int channels, Interval span) {
    Profiles.check("bound", bound, 1, span);
    Profiles.check("center", center, channels, span);
    if (Double.isFinite(rate) && !center.isConstant() && span.length() > 0) {
      checkReachable(channels, span);
    }
  }

  /** An empty set would make every bound true, so no two balls may be out of each other's reach. */
  private void checkReachable(int channels, Interval span) {
    SignalFamily family = family(channels);
    double[] edges = {span.start(), span.end()};
    double[] knots =
        Arrays.stream(Profiles.join(times(), edges)).map(span::clamp).sorted().distinct().toArray();
    int count = 2 * knots.length - 2;
    double[] t = new double[count];
    double[] radii = new double[count];
    double[][] centers = new double[count][];
    for (int k = 0; k < count; k++) {
      Side side = k % 2 == 0 ? Side.AFTER : Side.BEFORE;
      t[k] = knots[(k + 1) / 2];
      radii[k] = family.radius(t[k], side);
      centers[k] = family.center(t[k], side);
      for (int j = 0; j < k; j++) {
        double squared = 0;
        for (int i = 0; i < channels; i++) {
          squared += (centers[k][i] - centers[j][i]) * (centers[k][i] - centers[j][i]);
        }
        if (Math.sqrt(squared) > (1 + ROUNDING) * (radii[k] + radii[j] + rate * (t[k] - t[j]))) {
          throw new InputException(
              "rate",
              "is too low for any signal to follow the center from t = "
                  + t[j]
                  + " to t = "
                  + t[k]
                  + ". It limits the whole signal: raise it, or the bound.");
        }
      }
    }
  }

  private double[] times() {
    return Profiles.join(bound.times(), center.times());
  }

  @Override
  Part part(int channels, Interval active, Filter filter) {
    double largest = bound.pages().stream().mapToDouble(page -> page.get(0, 0)).max().orElse(0);
    if (largest == 0) {
      return Part.fixed(center, channels, 0);
    }
    Constraint amplitude =
        new Constraint("amplitude", Rule.POINTWISE, Cone.gain(largest, 1, 1, channels), 0);
    if (Double.isFinite(rate)) {
      return rateLimited(channels, active, largest, amplitude);
    }
    Frame frame = new Frame(0, channels, 0);
    return new Part(
        frame,
        (t, side) ->
            new Part.Rows(
                frame.zero(0),
                frame
                    .known(Profiles.column(center, channels, t, side))
                    .add(bound.at(t, side).get(0, 0) / largest, frame.input()),
                Mat.stack(frame.one().scale(active.contains(t, side) ? 1 : 0), frame.input())),
        new Mat(0, 1),
        times(),
        amplitude);
  }

  private Part rateLimited(int channels, Interval active, double largest, Constraint amplitude) {
    Frame frame = new Frame(channels, rate > 0 ? channels : 0, 0);
    Mat delta = frame.state(0, channels);
    Part.Equations equations =
        (t, side) -> {
          double on = active.contains(t, side) ? 1 : 0;
          Mat z =
              Mat.stack(
                      frame.one().scale(bound.at(t, side).get(0, 0) / largest),
                      frame
                          .known(Profiles.column(center, channels, t, side))
                          .scale(-1)
                          .add(1, delta))
                  .scale(on);
          return rate > 0
              ? new Part.Rows(
                  frame.input().scale(on),
                  delta,
                  Mat.stack(z, frame.one().scale(on), frame.input()))
              : new Part.Rows(frame.zero(channels), delta, z);
        };
    Mat initial =
        Frame.select(1, channels, 1 + channels)
            .scale(bound.at(active.start(), Side.AFTER).get(0, 0) / largest);
    initial.setBlock(0, 0, Profiles.column(center, channels, active.start(), Side.AFTER));
    Constraint start = Constraint.initialBall(channels, largest);
    if (rate == 0) {
      return new Part(frame, equations, initial, times(), amplitude, start);
    }
    Constraint slope = new Constraint("rate", Rule.POINTWISE, Cone.gain(rate, 1, 1, channels), 0);
    return new Part(frame, equations, initial, times(), amplitude, slope, start);
  }

  @Override
  public SignalFamily family(int channels) {
    return SignalFamily.pointwise(channels, center, bound, rate);
  }
}
