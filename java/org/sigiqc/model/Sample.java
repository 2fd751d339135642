package org.sigiqc.model;

/** A concrete operator w = Δ(v), at rest at the start. */
public final class Sample {
  /** What a sample can be. */
  public enum Type {
    /** A gain, constant or over time. A scalar δ stands for δ·I. */
    GAIN,
    /** A state-space model. */
    SYSTEM,
    /** w(t) = v(t − τ) − v(t). */
    DELAY
  }

  private final Type type;
  private final StateSpace system;
  private final double delay;

  private Sample(Type type, StateSpace system, double delay) {
    this.type = type;
    this.system = system;
    this.delay = delay;
  }

  /** The gain δ·I. */
  public static Sample ofGain(double gain) {
    return ofGain(Profile.constant(gain));
  }

  /** A scalar or matrix gain that may vary in time. */
  public static Sample ofGain(Profile gain) {
    return new Sample(Type.GAIN, stateless(gain.requireFinite("value")), 0);
  }

  /** A state-space model. */
  public static Sample ofSystem(StateSpace system) {
    return new Sample(Type.SYSTEM, system, 0);
  }

  /** The deviation that a delay of τ causes. */
  public static Sample ofDelay(double tau) {
    InputException.requireSize("value", tau);
    return new Sample(Type.DELAY, stateless(Profile.constant(tau > 0 ? -1 : 0)), tau);
  }

  private static StateSpace stateless(Profile gain) {
    return StateSpace.of(
        Profile.constant(Matrix.zeros(0, 0)),
        Profile.constant(Matrix.zeros(0, gain.cols())),
        Profile.constant(Matrix.zeros(gain.rows(), 0)),
        gain);
  }

  public Type type() {
    return type;
  }

  /** All of the operator but the delayed v. A gain is its D. A scalar one acts on each channel. */
  public StateSpace system() {
    return system;
  }

  /** τ; zero unless this is a delay. */
  public double delay() {
    return delay;
  }
}
