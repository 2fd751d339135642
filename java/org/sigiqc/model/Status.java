package org.sigiqc.model;

/** How an analysis ended. */
public enum Status {
  /** γ holds on the whole horizon and has passed verification. */
  CERTIFIED,
  /** These multipliers give no bound. */
  UNCERTIFIED,
  /** Numerical trouble, or a limit reached before any bound. */
  FAILED
}
