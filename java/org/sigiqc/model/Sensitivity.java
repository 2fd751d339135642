package org.sigiqc.model;

/** How strongly one block drives the bound. */
public final class Sensitivity {
  private final String block;
  private final double value;

  /** The sensitivity of γ to the block with this name. */
  public Sensitivity(String block, double value) {
    this.block = block;
    this.value = value;
  }

  /** The block, such as {@code disturbances{2}} or {@code initial}. */
  public String block() {
    return block;
  }

  /** d log γ / d log size: a block that is 1% larger raises γ by about this many percent. */
  public double value() {
    return value;
  }
}
