package org.sigiqc.model;

/** What a check of a stored result found. */
public final class Verification {
  private final boolean accepted;
  private final double gamma;
  private final String message;

  private Verification(boolean accepted, double gamma, String message) {
    this.accepted = accepted;
    this.gamma = gamma;
    this.message = message;
  }

  /** The result holds, and its certificate proves {@code gamma}. */
  public static Verification accept(double gamma, String message) {
    return new Verification(true, gamma, message);
  }

  /** The result does not follow from its problem and certificate. */
  public static Verification reject(String message) {
    return new Verification(false, Double.POSITIVE_INFINITY, message);
  }

  public boolean accepted() {
    return accepted;
  }

  /** The bound that was computed anew; infinite unless accepted. */
  public double gamma() {
    return gamma;
  }

  /** What was checked, or why the result was rejected. */
  public String message() {
    return message;
  }
}
