package org.sigiqc.model;

/** The filter that a block's multiplier uses in a proof. */
public final class Filter {
  /** No filter. A {@code constant} disturbance is then a generator state. */
  public static final Filter NONE = new Filter(false, new double[0]);

  private final boolean used;
  private final double[] poles;

  private Filter(boolean used, double[] poles) {
    this.used = used;
    this.poles = poles;
  }

  /** The column ψ with ψ₀ = 1 and ψₖ = ψₖ₋₁ (−s − pₖ)/(s − pₖ), for the negative poles pₖ. */
  public static Filter of(double... poles) {
    for (double pole : poles) {
      if (!Double.isFinite(pole) || pole >= 0) {
        throw new InputException("poles", "holds " + pole + ". Each must be negative.");
      }
    }
    return new Filter(true, poles.clone());
  }

  /** False for {@link #NONE} alone. */
  public boolean used() {
    return used;
  }

  public double[] poles() {
    return poles.clone();
  }

  public int order() {
    return poles.length;
  }
}
