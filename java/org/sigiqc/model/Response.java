package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What a plant does in one scenario: a row for each time, with NaN after an overflow. */
public final class Response {
  private final double[] times;
  private final Matrix inputs;
  private final Matrix outputs;
  private final Matrix states;
  private final List<Matrix> signals;
  private final double value;
  private final String objection;

  /** Collects the parts, which the accessors describe. */
  public Response(
      double[] times,
      Matrix inputs,
      Matrix outputs,
      Matrix states,
      List<Matrix> signals,
      double value,
      String objection) {
    this.times = times.clone();
    this.inputs = inputs;
    this.outputs = outputs;
    this.states = states;
    this.signals = Collections.unmodifiableList(new ArrayList<>(signals));
    this.value = value;
    this.objection = objection;
  }

  /** Rising times, with a jump given twice. */
  public double[] times() {
    return times.clone();
  }

  /** All the plant's inputs. */
  public Matrix inputs() {
    return inputs;
  }

  /** All the plant's outputs. */
  public Matrix outputs() {
    return outputs;
  }

  /** The plant's states; no columns for a large plant. */
  public Matrix states() {
    return states;
  }

  /** For each disturbance its δ, after the window and before the weight. */
  public List<Matrix> signals() {
    return signals;
  }

  /** The problem's measure of the output, which γ bounds if the scenario is admissible. */
  public double value() {
    return value;
  }

  /** Whether the problem is known to admit the scenario. */
  public boolean admissible() {
    return objection.isEmpty();
  }

  /** Why the scenario does not count as admissible; empty if it does. */
  public String objection() {
    return objection;
  }
}
