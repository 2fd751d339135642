package org.sigiqc.model;

/**
 * The plant of a {@link Dissipation}, joined with all filters. Its states are the plant's, each
 * block's and the artificial one. Its outputs are each block's z, then e, then e_end.
 */
public final class ExtendedPlant {
  private final StateSpace system;
  private final Matrix x0;
  private final int[] running;
  private final int[] terminal;

  /** Collects the parts. Positions count from 0. */
  public ExtendedPlant(StateSpace system, Matrix x0, int[] running, int[] terminal) {
    this.system = system;
    this.x0 = x0;
    this.running = running.clone();
    this.terminal = terminal.clone();
  }

  /** Constant, or sampled at the storage's times. */
  public StateSpace system() {
    return system;
  }

  /** The map from η = [1; ξ] to the first state. */
  public Matrix x0() {
    return x0;
  }

  /** The outputs e, whose L2 norm counts. */
  public int[] running() {
    return running.clone();
  }

  /** The outputs e_end, which count at the last time. */
  public int[] terminal() {
    return terminal.clone();
  }
}
