package org.sigiqc.model;

/** One term of the output measure. The squares of all terms add up to what γ² bounds. */
public final class Performance {
  /** How the output e is measured. */
  public enum Type {
    /** The L2 norm of e over the horizon. */
    L2,
    /** |e| at the end of the horizon. */
    TERMINAL,
    /** The largest |e(t)|. */
    PEAK
  }

  private final Type type;
  private final Channels outputs;

  /** Measures the plant's {@code outputs}. */
  public Performance(Type type, Channels outputs) {
    this.type = type;
    this.outputs = outputs;
  }

  public Type type() {
    return type;
  }

  public Channels outputs() {
    return outputs;
  }

  Performance resolve(StateSpace plant) {
    return new Performance(type, outputs.resolve("outputs", plant.outputs(), plant.outputNames()));
  }
}
