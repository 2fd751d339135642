package org.sigiqc.verify;

/**
 * How far the verifier leans against the bound, so that its own errors cannot favour it. Stored
 * results depend on the inflation and the allowance, so those are part of the file format.
 */
final class Margins {
  /** The error that one step may add to an entry of P, relative to that entry's scale. */
  static final double STEP_ERROR = 1e-10;

  /** The same where the bound is a small difference of large terms. Rounding allows no less. */
  static final double FINE_STEP_ERROR = 1e-13;

  /**
   * The output's weight is raised, and the inputs' cost lowered, by this share. That can only raise
   * P, and by more than a thousand steps' errors can lower it, however near P is to escape.
   */
  static final double INFLATION = 1e-7;

  /** γ and the tubes are raised by this share, for the errors that the inflation does not cover. */
  static final double ALLOWANCE = 5e-7;

  /** The share of the sum of its terms' magnitudes by which rounding may have changed a number. */
  static final double ROUNDING = 1e-14;

  /** The largest relative error of one operation. */
  static final double UNIT_ROUNDOFF = 0.5 * Math.ulp(1.0);

  private Margins() {}
}
