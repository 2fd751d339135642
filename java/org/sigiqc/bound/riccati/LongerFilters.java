package org.sigiqc.bound.riccati;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigiqc.iqc.Block;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.model.Filter;
import org.sigiqc.model.Uncertainty;

/** Chooses the next pole of each filter that may grow. */
final class LongerFilters {
  private static final int MAX_ORDER = 4;

  /** Filters are not lengthened past this many unknowns at each knot. */
  private static final int MAX_CONE = 40;

  private LongerFilters() {}

  /**
   * The system with one more pole, where the dual's signal lies, in each such filter. Null if there
   * is none.
   */
  static @Nullable ExtendedSystem of(Descent descent) {
    ExtendedSystem old = descent.form.layout.system();
    Duals duals = new Duals(descent);
    List<Filter> filters = new ArrayList<>(old.filters());
    for (int b = 0; b < old.problem().uncertainties().size(); b++) {
      Uncertainty uncertainty = old.problem().uncertainties().get(b);
      Block block = old.blocks().get(b);
      Filter filter = filters.get(b);
      if (filter.used()
          && filter.order() < MAX_ORDER
          && !uncertainty.filter().order().isPresent()
          && block.inputs() > 0) {
        double[] poles = Arrays.copyOf(filter.poles(), filter.order() + 1);
        poles[filter.order()] =
            uncertainty.filter().pole().orElseGet(() -> -duals.medianFrequency(block));
        filters.set(b, Filter.of(poles));
        int owner = b;
        if (old.withFilters(filters).constraints().stream()
            .anyMatch(c -> c.block() == owner && c.cone().dimension() > MAX_CONE)) {
          filters.set(b, filter);
        }
      }
    }
    return filters.equals(old.filters()) ? null : old.withFilters(filters);
  }
}
