package org.sigiqc.verify;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigiqc.model.Performance;
import org.sigiqc.model.Problem;

/** γ² = γ_total² + Σ max(envelope)², once every term of the performance is covered. */
final class Bound {
  private Bound() {}

  /** The positions of the peak terms. */
  static int[] peakTerms(Problem problem) {
    List<Performance> terms = problem.performance();
    return IntStream.range(0, terms.size())
        .filter(k -> terms.get(k).type() == Performance.Type.PEAK)
        .toArray();
  }

  /** γ, or a {@link Rejection} if a term has no finite bound. */
  static double gamma(Problem problem, @Nullable Verdict total, List<Envelope> peaks) {
    int[] terms = peakTerms(problem);
    double gamma = 0;
    if (total != null && !total.proof().goal().isPeak()) {
      gamma = total.gamma();
    } else if (terms.length < problem.performance().size()) {
      throw new Rejection("No proof covers the 'l2' and 'terminal' terms.");
    }
    if (!Arrays.equals(terms, peaks.stream().mapToInt(Envelope::term).sorted().toArray())) {
      throw new Rejection("Each 'peak' term needs one envelope.");
    }
    for (Envelope peak : peaks) {
      gamma = StrictMath.hypot(gamma, peak.max());
    }
    if (!Double.isFinite(gamma)) {
      throw new Rejection("A term of the performance has no finite bound.");
    }
    return gamma;
  }
}
