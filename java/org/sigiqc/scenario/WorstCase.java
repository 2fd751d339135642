package org.sigiqc.scenario;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sigiqc.iqc.Excitation;
import org.sigiqc.linalg.Workers;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Response;
import org.sigiqc.model.Scenario;

/** The admissible scenario with the largest output that a search found, or why there is none. */
public final class WorstCase {
  private final @Nullable Scenario scenario;
  private final double value;
  private final String reason;

  private WorstCase(@Nullable Scenario scenario, double value, String reason) {
    this.scenario = scenario;
    this.value = value;
    this.reason = reason;
  }

  static WorstCase of(Scenario scenario, Response response) {
    return new WorstCase(scenario.withResponse(response), response.value(), "");
  }

  static WorstCase none(String reason) {
    return new WorstCase(null, 0, reason);
  }

  /**
   * Searches.
   *
   * @param hints guesses to start from, besides the search's own
   * @param upper a bound on the output, near which the search stops; infinite if none is known
   * @param checkpoint runs often, on any thread, and may throw
   * @param seconds after this long the search takes its best so far; infinite for no limit
   */
  public static WorstCase search(
      Problem problem,
      List<Excitation> hints,
      double upper,
      Workers workers,
      Runnable checkpoint,
      double seconds) {
    Search search;
    try {
      search = new Search(problem, upper, workers, checkpoint, seconds);
    } catch (InputException e) {
      return none("No worst case was searched for. " + e.getMessage());
    }
    return search.run(hints);
  }

  /** The scenario, with its response. */
  public Optional<Scenario> scenario() {
    return Optional.ofNullable(scenario);
  }

  /** What a simulation of the scenario reaches; infinite if it overflows, zero if there is none. */
  public double value() {
    return value;
  }

  /** Why there is no scenario, in the user's terms; empty if there is one. */
  public String reason() {
    return reason;
  }
}
