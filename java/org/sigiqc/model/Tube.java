package org.sigiqc.model;

/** A bound on |e(t)| over the horizon for one {@code peak} term. */
public final class Tube {
  private final int term;
  private final Profile bound;

  /** The tube of the performance term at this 0-based position. */
  public Tube(int term, Profile bound) {
    this.term = term;
    this.bound = bound;
  }

  public int term() {
    return term;
  }

  /** The scalar bound. Its linear interpolation holds between the samples too. */
  public Profile bound() {
    return bound;
  }
}
