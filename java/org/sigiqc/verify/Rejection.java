package org.sigiqc.verify;

/** Why a proof or a result does not hold. It never leaves this package. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final double time;

  /** A fault that belongs to no time. */
  Rejection(String reason) {
    this(reason, Double.NaN);
  }

  Rejection(String reason, double time) {
    super(reason, null, false, false);
    this.reason = reason;
    this.time = time;
  }

  /** A fault at one time, which is added to the sentence {@code what}. */
  static Rejection at(double time, String what) {
    return new Rejection(what + " at t = " + (float) time + ".", time);
  }

  String reason() {
    return reason;
  }

  double time() {
    return time;
  }
}
