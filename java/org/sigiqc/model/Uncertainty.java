package org.sigiqc.model;

/** An operator w = Δ(v) from a set, at rest at the start, from plant outputs v to inputs w. */
public final class Uncertainty {
  private final OperatorSet set;
  private final Channels inputs;
  private final Channels outputs;
  private final FilterChoice filter;

  /** An uncertainty that drives the plant's {@code inputs} and reads its {@code outputs}. */
  public Uncertainty(OperatorSet set, Channels inputs, Channels outputs) {
    this(set, inputs, outputs, FilterChoice.AUTOMATIC);
  }

  private Uncertainty(OperatorSet set, Channels inputs, Channels outputs, FilterChoice filter) {
    this.set = set;
    this.inputs = inputs;
    this.outputs = outputs;
    this.filter = filter;
  }

  /** The same uncertainty with its multiplier's order or pole fixed. */
  public Uncertainty withFilter(FilterChoice value) {
    return new Uncertainty(set, inputs, outputs, value);
  }

  public OperatorSet set() {
    return set;
  }

  /** The plant inputs w that it drives. */
  public Channels inputs() {
    return inputs;
  }

  /** The plant outputs v that it reads. */
  public Channels outputs() {
    return outputs;
  }

  public FilterChoice filter() {
    return filter;
  }

  Uncertainty resolve(StateSpace plant) {
    Channels w = inputs.resolve("inputs", plant.inputs(), plant.inputNames());
    Channels v = outputs.resolve("outputs", plant.outputs(), plant.outputNames());
    set.check(v.count(), w.count());
    return new Uncertainty(set, w, v, filter);
  }
}
