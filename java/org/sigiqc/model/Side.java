package org.sigiqc.model;

/** Which limit to take of a function of time at a jump. */
public enum Side {
  /** The limit from earlier times. */
  BEFORE,
  /** The limit from later times. */
  AFTER
}
