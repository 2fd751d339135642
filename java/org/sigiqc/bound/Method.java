package org.sigiqc.bound;

import org.jspecify.annotations.Nullable;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.model.Proof;

/** A way to find multipliers. */
public interface Method {
  /**
   * Finds and verifies multipliers for one goal that has no {@link ExtendedSystem#obstacle()}. When
   * time runs out it returns the best that it has verified, or a failure.
   *
   * @param system the extended system with the first filters, which the method may change
   * @param warm the proof of a similar problem or goal, which may not fit this one
   */
  Tuning tune(ExtendedSystem system, @Nullable Proof warm, Run run);
}
