package org.sigiqc.sdp;

import java.util.Locale;

/** How a solve ended. Primal and dual are meant as in {@link Sdp}. */
public enum SdpStatus {
  /** The residuals and the gap are within the tolerance. */
  OPTIMAL,
  /** Progress stopped short of the tolerance, but with at least three digits. */
  INACCURATE,
  /** No x is feasible: Y ⪰ 0 has F₀•Y = 1 and all Fᵢ•Y near 0. */
  PRIMAL_INFEASIBLE,
  /** No Y is feasible: x has c'x = −1, and Σ xᵢFᵢ ⪰ 0 nearly. */
  DUAL_INFEASIBLE,
  /** Neither a solution nor a proof that there is none. */
  FAILED;

  /** The name that users see, such as {@code primal_infeasible}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the point is a solution, if perhaps a rough one. */
  public boolean solved() {
    return this == OPTIMAL || this == INACCURATE;
  }
}
