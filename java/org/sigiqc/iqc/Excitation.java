package org.sigiqc.iqc;

import java.util.List;
import org.sigiqc.linalg.Mat;

/** A rough guess at a bad case, from an optimiser's dual. It need not be admissible. */
public final class Excitation {
  private final double[] times;
  private final List<Mat> signals;
  private final double[] start;

  /** Collects the parts, which are shared and must not be changed. */
  public Excitation(double[] times, List<Mat> signals, double[] start) {
    this.times = times;
    this.signals = signals;
    this.start = start;
  }

  /** Rising times, which end at the goal's time. */
  public double[] times() {
    return times;
  }

  /** For each uncertainty its w, then for each disturbance its δ, with one column for each time. */
  public List<Mat> signals() {
    return signals;
  }

  /** The plant's initial state. */
  public double[] start() {
    return start;
  }
}
