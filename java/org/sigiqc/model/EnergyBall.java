package org.sigiqc.model;

/** The signals whose L2 norm over the horizon is at most a bound: the default disturbance. */
public final class EnergyBall implements SignalSet {
  private final double bound;

  /** The ball of this radius. */
  public EnergyBall(double bound) {
    this.bound = InputException.requireSize("bound", bound);
  }

  public double bound() {
    return bound;
  }

  @Override
  public String type() {
    return "energy";
  }

  @Override
  public void check(int channels, Interval span) {
    // Any number of channels and any span will do.
  }
}
