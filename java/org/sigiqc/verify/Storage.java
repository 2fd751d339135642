package org.sigiqc.verify;

import java.util.List;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.linalg.Mat;

/** The P of a proof that holds, at some rising times, for a unit weight on the output. */
final class Storage {
  final ExtendedSystem system;
  final double[] times;

  /** One packed P for each time. */
  final List<double[]> pages;

  Storage(ExtendedSystem system, double[] times, List<double[]> pages) {
    this.system = system;
    this.times = times;
    this.pages = pages;
  }

  Mat page(int k) {
    return Forms.unpack(pages.get(k), new Mat(system.states(), system.states()));
  }

  /** The largest |Pᵢᵢ|. */
  double peak(int i) {
    double peak = 0;
    for (double[] page : pages) {
      peak = Math.max(peak, Math.abs(page[Forms.index(i, i)]));
    }
    return peak;
  }
}
