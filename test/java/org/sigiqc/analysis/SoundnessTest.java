package org.sigiqc.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sigiqc.analysis.Plants.NO_RATE;
import static org.sigiqc.analysis.Plants.SECOND;
import static org.sigiqc.analysis.Plants.THIRD;
import static org.sigiqc.analysis.Plants.amplitude;
import static org.sigiqc.analysis.Plants.gamma;
import static org.sigiqc.analysis.Plants.row;
import static org.sigiqc.analysis.Plants.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sigiqc.iqc.CustomOperator;
import org.sigiqc.iqc.GainOperator;
import org.sigiqc.iqc.RangeOperator;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Channels;
import org.sigiqc.model.Disturbance;
import org.sigiqc.model.EnergyBall;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Matrix;
import org.sigiqc.model.OperatorSet;
import org.sigiqc.model.Options;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Progress;
import org.sigiqc.model.Response;
import org.sigiqc.model.Result;
import org.sigiqc.model.Scenario;
import org.sigiqc.model.StateSpace;
import org.sigiqc.model.Status;
import org.sigiqc.model.Uncertainty;
import org.sigiqc.scenario.Scenarios;

/** Properties of the bound on seeded random problems. */
class SoundnessTest {
  private static final int SCENARIOS = 6;

  /** Two runs each stop within a few tolerances of their optimum. */
  private static final double AGREEMENT = 0.005;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 15, 16, 17, 18, 19, 20, 21, 27, 32})
  void noScenarioExceedsTheBound(int seed) {
    assertSound(RandomProblems.of(seed, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4, 5, 8, 17, 20})
  void noScenarioLeavesTheTube(int seed) {
    assertSound(RandomProblems.of(seed, true));
  }

  private static void assertSound(Problem problem) {
    Result result = Analysis.run(problem, Progress.NONE, null, 1);
    assertEquals(Status.CERTIFIED, result.status(), result.message());
    Problem concrete = withoutCustomBlocks(problem);
    List<Scenario> scenarios = new ArrayList<>(Scenarios.random(concrete, SCENARIOS, 1));
    result.worst().ifPresent(scenarios::add);
    for (Scenario scenario : scenarios) {
      Response response = Scenarios.simulate(concrete, scenario, () -> {});
      assertTrue(response.admissible(), response.objection());
      assertTrue(
          response.value() <= result.gamma(), response.value() + " exceeds " + result.gamma());
    }
  }

  /** The random problems' custom blocks spell out norm blocks, which can be sampled. */
  private static Problem withoutCustomBlocks(Problem problem) {
    return problem.toBuilder()
        .uncertainties(
            problem.uncertainties().stream()
                .map(
                    u ->
                        u.set() instanceof CustomOperator custom
                            ? new Uncertainty(
                                GainOperator.norm(Math.sqrt(custom.matrices().get(0).get(0, 0))),
                                u.inputs(),
                                u.outputs())
                            : u)
                .toList())
        .build();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void unitsDoNotMatter(int seed) {
    Random random = new Random(seed);
    Units scaled = new Units(() -> Math.pow(10, 8 * random.nextDouble() - 4));
    double expected = gamma(new Units(() -> 1).problem(seed));
    double gamma = gamma(scaled.problem(seed)) / (scaled.error * Math.sqrt(scaled.time));
    assertEquals(expected, gamma, AGREEMENT * expected);
  }

  /** One problem, with each state, each channel and the time multiplied by a factor of its own. */
  private static final class Units {
    final double time;
    final double error;
    final double[] states;
    final double[] inputs;
    final double[] outputs;

    Units(DoubleSupplier factors) {
      time = factors.getAsDouble();
      error = factors.getAsDouble();
      states = DoubleStream.generate(factors).limit(3).toArray();
      inputs = DoubleStream.generate(factors).limit(3).toArray();
      outputs = new double[] {factors.getAsDouble(), error};
    }

    Problem problem(int seed) {
      Random random = new Random(seed);
      List<Matrix> a =
          List.of(
              draw(random, states, states, 1 / time, -2),
              draw(random, states, states, 1 / time, -1));
      StateSpace plant =
          StateSpace.of(
              Profile.sampled(row(0, 2 * time), a),
              Profile.constant(draw(random, states, inputs, 1 / time, 0)),
              Profile.constant(draw(random, outputs, states, 1, 0)),
              Profile.constant(draw(random, outputs, inputs, 0.2, 0)));
      double gain = 0.4 * inputs[0] / outputs[0];
      OperatorSet loop =
          seed % 2 == 0
              ? GainOperator.lti(gain)
              : RangeOperator.parameter(new Interval(-gain / 2, gain));
      double rate = seed % 3 == 0 ? 2 * inputs[2] / time : NO_RATE;
      return Problem.on(plant)
          .add(new Uncertainty(loop, Channels.of(1), Channels.of(1)))
          .add(new Disturbance(new EnergyBall(inputs[1] * Math.sqrt(time)), SECOND))
          .add(new Disturbance(amplitude(inputs[2], rate), THIRD))
          .build();
    }

    private static Matrix draw(
        Random random, double[] rows, double[] cols, double size, double diagonal) {
      Mat m = new Mat(rows.length, cols.length);
      for (int i = 0; i < m.rows; i++) {
        for (int j = 0; j < m.cols; j++) {
          m.a[i][j] =
              (0.8 * random.nextGaussian() + (i == j ? diagonal : 0)) * size * rows[i] / cols[j];
        }
      }
      return m.toMatrix();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 8, 12, 13, 16, 18, 25})
  void riccatiIsNoWorseThanTheGriddedSdp(int seed) {
    for (Options.Multipliers multipliers : Options.Multipliers.values()) {
      Problem problem =
          with(RandomProblems.of(seed, false), options -> options.withMultipliers(multipliers));
      double gridded = gamma(with(problem, options -> options.withMethod(Options.Method.LMI)));
      double gamma = gamma(problem);
      assertTrue(
          gamma <= (1 + 2 * problem.options().tolerance()) * gridded,
          multipliers + ": " + gamma + " against " + gridded);
    }
  }
}
