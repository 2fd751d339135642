package org.sigiqc.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sigiqc.model.Disturbance;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Response;
import org.sigiqc.model.Sample;
import org.sigiqc.model.Scenario;

/** Simulates scenarios, and draws random ones. Each {@code checkpoint} runs often and may throw. */
public final class Scenarios {
  /** Two simulations of one scenario agree to this share, with room to spare. */
  private static final double REPLAY_TOLERANCE = 1e-5;

  private Scenarios() {}

  /**
   * The response to any scenario, admissible or not.
   *
   * @throws InputException if the scenario does not fit the problem, or its loop has no solution
   */
  public static Response simulate(Problem problem, Scenario scenario, Runnable checkpoint) {
    Admission.requireFit(problem, scenario);
    return new Simulation(problem, scenario, checkpoint, 1)
        .run(Admission.objection(problem, scenario));
  }

  /** Why a scenario does not show that the output reaches {@code lower}; absent if it does. */
  public static Optional<String> replay(
      Problem problem, Scenario scenario, double lower, Runnable checkpoint) {
    Response response;
    try {
      response = simulate(problem, scenario, checkpoint);
    } catch (InputException e) {
      return Optional.of("The scenario cannot be simulated. " + e.getMessage());
    }
    if (!response.admissible()) {
      return Optional.of("The scenario is not admissible: " + response.objection());
    }
    double value = response.value();
    return value == lower || Math.abs(value - lower) <= REPLAY_TOLERANCE * Math.min(value, lower)
        ? Optional.<String>empty()
        : Optional.of("The scenario reaches " + value + ", but lower is " + lower + ".");
  }

  /**
   * Admissible scenarios, not yet simulated. One seed always gives the same ones.
   *
   * @throws InputException if a block names no concrete operators
   */
  public static List<Scenario> random(Problem problem, int count, long seed) {
    Drafts.requireMembers(problem);
    Grid grid = FirstGrid.of(problem, new Wiring(problem, Collections.<Sample>emptyList()));
    List<Source> sources = new ArrayList<>();
    for (Disturbance block : problem.disturbances()) {
      sources.add(Source.of(block, problem.horizon(), grid, 0));
    }
    SplittableRandom random = new SplittableRandom(seed);
    List<Scenario> scenarios = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Candidate candidate =
          Candidate.draw(problem, grid, sources, random.nextInt(Short.MAX_VALUE), random);
      scenarios.add(candidate.scenario(problem, grid, sources));
    }
    return scenarios;
  }
}
