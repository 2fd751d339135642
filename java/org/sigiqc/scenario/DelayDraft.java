package org.sigiqc.scenario;

import org.sigiqc.model.Interval;
import org.sigiqc.model.Sample;

/** A delay in a range. */
final class DelayDraft implements Draft {
  private final Interval range;
  private final int channels;
  private final double tau;

  DelayDraft(Interval range, int channels, double tau) {
    this.range = range;
    this.channels = channels;
    this.tau = tau;
  }

  @Override
  public Operator operator(Grid grid) {
    return new DelayedOperator(grid, tau, channels);
  }

  @Override
  public Draft moved(double[] gradient, Stride stride) {
    double share = stride.next(gradient, 1)[0];
    return new DelayDraft(range, channels, Stride.toward(range, tau, gradient[0], share));
  }

  @Override
  public Sample sample(Grid grid) {
    return Sample.ofDelay(tau);
  }
}
