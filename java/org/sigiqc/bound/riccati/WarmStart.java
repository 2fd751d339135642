package org.sigiqc.bound.riccati;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigiqc.bound.Layout;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.model.Filter;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Proof;

/** Fits the proof of a similar problem or goal to this one. */
final class WarmStart {
  /** Every second knot is dropped from more than this many, or they would pile up along a sweep. */
  private static final int MANY_KNOTS = 16;

  private WarmStart() {}

  /** The layout with the proof's filters and knots, or null if the proof does not fit. */
  static @Nullable Layout layout(Proof warm, ExtendedSystem given, Timeline timeline) {
    if (warm.filters().size() != given.filters().size()) {
      return null;
    }
    List<Filter> filters = new ArrayList<>(given.filters());
    for (int b = 0; b < given.problem().uncertainties().size(); b++) {
      if (given.problem().uncertainties().get(b).filter().isAutomatic()) {
        filters.set(b, warm.filters().get(b));
      }
    }
    ExtendedSystem system = given.withFilters(filters);
    List<Profile> old = warm.multipliers();
    if (old.size() != system.constraints().size()
        || IntStream.range(0, old.size())
            .anyMatch(c -> old.get(c).rows() != system.constraints().get(c).cone().dimension())) {
      return null;
    }
    Layout layout =
        new Layout(
            system, c -> timeline.withJumps(thinned(Embedding.knots(old.get(c), system.span()))));
    double[] theta = Embedding.of(warm, layout);
    return layout.links().stream().allMatch(link -> Cholesky.of(link.at(theta)) != null)
        ? layout
        : null;
  }

  private static double[] thinned(double[] knots) {
    int stride = knots.length > MANY_KNOTS ? 2 : 1;
    return IntStream.range(0, knots.length)
        .filter(k -> k % stride == 0)
        .mapToDouble(k -> knots[k])
        .toArray();
  }
}
