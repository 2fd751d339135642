package org.sigiqc.bound.riccati;

/** The method cannot go on. The message tells the user why. */
final class Trouble extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  Trouble(String reason) {
    super(reason);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
