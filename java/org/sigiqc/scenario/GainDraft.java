package org.sigiqc.scenario;

import org.sigiqc.model.Interval;
import org.sigiqc.model.Sample;

/** δ·I, with one δ in a range or one for each node. */
final class GainDraft implements Draft {
  private final Interval range;
  private final int channels;
  private final double[] gains;

  GainDraft(Interval range, int channels, double... gains) {
    this.range = range;
    this.channels = channels;
    this.gains = gains;
  }

  @Override
  public Operator operator(Grid grid) {
    double[] pages = new double[gains.length * channels * channels];
    for (int j = 0; j < gains.length; j++) {
      for (int c = 0; c < channels; c++) {
        pages[(j * channels + c) * channels + c] = gains[j];
      }
    }
    return new SystemOperator(grid, pages, 0, channels, channels);
  }

  private double[] traces(double[] gradient) {
    double[] traces = new double[gains.length];
    for (int j = 0; j < gains.length; j++) {
      for (int c = 0; c < channels; c++) {
        traces[j] += gradient[(j * channels + c) * channels + c];
      }
    }
    return traces;
  }

  @Override
  public Draft moved(double[] gradient, Stride stride) {
    double[] slopes = traces(gradient);
    double[] shares = stride.next(slopes, 1);
    double[] next = new double[gains.length];
    for (int j = 0; j < gains.length; j++) {
      next[j] = Stride.toward(range, gains[j], slopes[j], shares[j]);
    }
    return new GainDraft(range, channels, next);
  }

  @Override
  public Draft carried(Grid grid, Grid finer) {
    return gains.length == 1 ? this : new GainDraft(range, channels, grid.carry(gains, finer));
  }

  @Override
  public void addGains(Grid grid, double[] gradient, double[] total) {
    if (gains.length > 1) {
      grid.addSwitchGains(gains, traces(gradient), total);
    }
  }

  @Override
  public Sample sample(Grid grid) {
    return gains.length == 1 ? Sample.ofGain(gains[0]) : Sample.ofGain(grid.profile(gains, 1));
  }
}
