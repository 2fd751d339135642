package org.sigiqc.iqc;

import org.sigiqc.model.EnergyBall;
import org.sigiqc.model.Filter;
import org.sigiqc.model.Interval;

/** ‖δ‖ ≤ b: z = δ and M = −λI, with the budget b². */
final class EnergySignal extends SignalKind {
  private final EnergyBall ball;

  EnergySignal(EnergyBall ball) {
    this.ball = ball;
  }

  @Override
  public String type() {
    return ball.type();
  }

  @Override
  public void check(int channels, Interval span) {
    ball.check(channels, span);
  }

  @Override
  Part part(int channels, Interval active, Filter filter) {
    double b = ball.bound();
    if (b == 0) {
      return Part.zero(channels, 0);
    }
    Frame frame = new Frame(0, channels, 0);
    return Part.atRest(
        frame,
        new Part.Rows(frame.zero(0), frame.input(), frame.input()),
        new Constraint("energy", Rule.BUDGET, Cone.ball(channels), b * b));
  }

  @Override
  public SignalFamily family(int channels) {
    return SignalFamily.energy(channels, ball.bound());
  }
}
