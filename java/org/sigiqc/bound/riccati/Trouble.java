package org.sigiqc.bound.riccati;

/** The method cannot go on. The message tells the user why. */
final class Trouble extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  Trouble(String reason) {
    super(reason);
    this.reason = reason;
  }

  static Trouble illConditioned() {
    return new Trouble("The problem is too ill-conditioned for floating point.");
  }

  String reason() {
    return reason;
  }
}
