package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One choice of signals, uncertainties and initial state for a problem. */
public final class Scenario {
  private final List<Profile> signals;
  private final List<Sample> samples;
  private final Matrix initial;
  private final @Nullable Response response;

  /**
   * Collects the choices, in the order of the problem's blocks.
   *
   * @param signals for each disturbance its δ, a column, before its window and weight
   * @param samples for each uncertainty a concrete operator
   * @param initial the plant's state at the start, a column
   */
  public Scenario(List<Profile> signals, List<Sample> samples, Matrix initial) {
    this(signals, samples, initial, null);
  }

  private Scenario(
      List<Profile> signals, List<Sample> samples, Matrix initial, @Nullable Response response) {
    this.signals = Collections.unmodifiableList(new ArrayList<>(signals));
    this.samples = Collections.unmodifiableList(new ArrayList<>(samples));
    this.initial = initial;
    this.response = response;
  }

  public List<Profile> signals() {
    return signals;
  }

  public List<Sample> samples() {
    return samples;
  }

  public Matrix initial() {
    return initial;
  }

  /** What the plant does in this scenario; absent until it has been simulated. */
  public Optional<Response> response() {
    return Optional.ofNullable(response);
  }

  /** Sets {@link #response()}. */
  public Scenario withResponse(Response value) {
    return new Scenario(signals, samples, initial, value);
  }
}
