package org.sigiqc.model;

/** Bad input. The message names the field, the cause and the cure, and is fit to show as it is. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Sizes are squared and multiplied, which must neither underflow nor overflow. */
  private static final double EXTREME = 1e100;

  private final String field;
  private final String reason;

  /**
   * Reports a fault.
   *
   * @param field where it is, in MATLAB's spelling, such as {@code disturbances{2}.bound}
   * @param reason the cause and the cure
   */
  public InputException(String field, String reason) {
    super(field.isEmpty() ? reason : field + ": " + reason);
    this.field = field;
    this.reason = reason;
  }

  /** Returns {@code value} if it is finite and not negative, and otherwise reports the field. */
  public static double requireSize(String field, double value) {
    if (!Double.isFinite(value) || value < 0) {
      throw new InputException(field, "is " + value + ". Give a finite number, zero or more.");
    }
    if (value != 0 && (value < 1 / EXTREME || value > EXTREME)) {
      throw new InputException(
          field, "is " + value + ", whose square is not safe in floating point. Change the units.");
    }
    return value;
  }

  /** Where the fault is. */
  public String field() {
    return field;
  }

  /** The cause and the cure, without the field. */
  public String reason() {
    return reason;
  }

  /** The same fault, seen from the struct that holds {@code parent}. */
  public InputException within(String parent) {
    return new InputException(field.isEmpty() ? parent : parent + "." + field, reason);
  }
}
