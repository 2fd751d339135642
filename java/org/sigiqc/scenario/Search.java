package org.sigiqc.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sigiqc.iqc.Excitation;
import org.sigiqc.linalg.Workers;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Performance;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Response;
import org.sigiqc.model.Sample;
import org.sigiqc.model.Scenario;

/**
 * The worst-case search: many ascents race on a coarse grid, variants of the winner race again, and
 * the best is refined on finer grids and then simulated. Each random choice has a fixed seed and
 * each stage a fixed number of rounds, so the threads do not change the result.
 */
final class Search {
  private static final long SEED = 0x51619c;

  /** The ascents of the first race and of each later one, at full effort. */
  private static final int STARTS = 32;

  private static final int VARIANTS = 12;
  private static final int GENERATIONS = 3;

  /**
   * The rounds of a race's first heat. Each later heat has a third of the field for twice as long.
   */
  private static final int FIRST_HEAT = 8;

  /** The effort falls once a pass takes more operations than this, down to the least. */
  private static final double EASY_WORK = 1e5;

  private static final double LEAST_EFFORT = 0.4;

  /** The first steps of samples that are new, and of those that are nearly right. */
  private static final double BOLD = 0.2;

  private static final double CAREFUL = 0.02;

  /** The grid is fine enough once halving its steps promises less than this share. */
  private static final double GRID_GAIN = 3e-4;

  private static final int MOST_REFINEMENTS = 12;
  private static final int ROUNDS_PER_GRID = 20;
  private static final int LAST_ROUNDS = 150;

  /** The search stops within this share of the upper bound. */
  private static final double CLOSE = 1e-3;

  /** A simulation that falls this far short of the grid's value sends for the next candidate. */
  private static final double SHORTFALL = 0.02;

  private final Problem problem;
  private final double enough;
  private final Workers workers;
  private final Runnable checkpoint;
  private final double seconds;
  private final long began = System.nanoTime();
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final Wiring open;
  private final int[] peaks;
  private SteppedPlant plant;
  private final double effort;

  Search(Problem problem, double upper, Workers workers, Runnable checkpoint, double seconds) {
    this.problem = problem;
    enough = upper * (1 - Math.min(CLOSE, problem.options().tolerance()));
    this.workers = workers;
    this.checkpoint = checkpoint;
    this.seconds = seconds;
    open = new Wiring(problem, Collections.<Sample>emptyList());
    plant = new SteppedPlant(problem, open, FirstGrid.of(problem, open), null, workers, checkpoint);
    effort = Math.max(LEAST_EFFORT, Math.min(1, Math.sqrt(EASY_WORK / plant.work())));
    peaks =
        IntStream.range(0, problem.performance().size())
            .filter(k -> problem.performance().get(k).type() == Performance.Type.PEAK)
            .toArray();
  }

  private boolean proceed() {
    checkpoint.run();
    return (System.nanoTime() - began) * 1e-9 < seconds;
  }

  WorstCase run(List<Excitation> hints) {
    SteppedPlant coarse = plant;
    List<Ascent> field = race(starts(hints));
    Ascent leader = retime(field.get(0));
    for (int k = 0; k < GENERATIONS && leader.value() < enough && proceed(); k++) {
      Ascent rival = race(variants(leader)).get(0);
      leader = rival.value() > leader.value() ? retime(rival) : leader;
    }
    leader = refine(leader);
    WorstCase found = simulate(leader.best(), plant);
    double expected = leader.value();
    for (int k = 0; k < field.size() && found.value() < (1 - SHORTFALL) * expected; k++) {
      if (found.scenario().isPresent() && !proceed()) {
        break;
      }
      WorstCase other = simulate(field.get(k).best(), coarse);
      found = other.value() > found.value() || !found.scenario().isPresent() ? other : found;
      expected = k + 1 < field.size() ? field.get(k + 1).value() : 0;
    }
    return found;
  }

  private WorstCase simulate(Candidate candidate, SteppedPlant on) {
    Scenario scenario = candidate.scenario(problem, on.grid, on.sources);
    try {
      Response response = Scenarios.simulate(problem, scenario, checkpoint);
      return response.admissible()
          ? WorstCase.of(scenario, response)
          : WorstCase.none("No admissible scenario was found: " + response.objection());
    } catch (InputException e) {
      return WorstCase.none("No scenario could be simulated. " + e.getMessage());
    }
  }

  private List<Ascent> starts(List<Excitation> hints) {
    List<Ascent> field = new ArrayList<>();
    int count = (int) (STARTS * effort);
    for (int k = 0; k < count; k++) {
      Ascent ascent =
          new Ascent(plant, Candidate.draw(problem, plant.grid, plant.sources, k, random), BOLD);
      for (int term : peaks) {
        double share = k % 3 == 0 ? 1 : Drafts.spread(k + count * term);
        ascent.pin(term, problem.horizon().start() + share * problem.horizon().length());
      }
      field.add(ascent);
    }
    return field;
  }

  /** The leader with one block drawn anew or varied. */
  private List<Ascent> variants(Ascent leader) {
    List<Ascent> field = new ArrayList<>();
    Candidate best = leader.best();
    for (int k = 0; k < VARIANTS * effort; k++) {
      Candidate other =
          Candidate.draw(
              problem, plant.grid, plant.sources, random.nextInt(Short.MAX_VALUE), random);
      if (best.drafts.length == 0 || k % 4 == 3) {
        field.add(new Ascent(plant, new Candidate(other.coordinates, best.drafts), CAREFUL));
      } else {
        int block = random.nextInt(best.drafts.length);
        Draft fresh = other.drafts[block];
        Draft draft = k % 4 == 2 ? fresh : best.drafts[block].varied(random).orElse(fresh);
        field.add(new Ascent(plant, best.with(block, draft), BOLD));
      }
    }
    return field;
  }

  /** Runs heats until one ascent is left, and returns them all, the best first. */
  private List<Ascent> race(List<Ascent> field) {
    int rounds = FIRST_HEAT;
    for (int count = field.size(); ; count = (count + 2) / 3) {
      climb(field.subList(0, count), rounds);
      if (count == 1 || field.get(0).value() >= enough) {
        return field;
      }
      rounds *= 2;
    }
  }

  private void climb(List<Ascent> field, int rounds) {
    workers.forEach(field.size(), k -> field.get(k).climb(rounds, this::proceed));
    field.sort(Comparator.comparingDouble(Ascent::value).reversed());
  }

  /** An ascent hardly moves the time of a peak. This tries others, ever nearer to the best. */
  private Ascent retime(Ascent start) {
    Ascent leader = start;
    Interval horizon = problem.horizon();
    for (int term : peaks) {
      double reach = horizon.length();
      for (int count = STARTS; leader.value() < enough && proceed(); count = 4) {
        Evaluation evaluation = new Evaluation(plant);
        evaluation.value(leader.best(), Ascent.free(problem));
        double time = evaluation.time(term);
        if (reach < plant.grid.length(plant.grid.stepAt(time)) / 2) {
          break;
        }
        Interval range = new Interval(time - reach, time + reach).within(horizon);
        List<Ascent> field = new ArrayList<>(Collections.singletonList(leader));
        for (int k = 0; k < count; k++) {
          double t = range.start() + range.length() * k / (count - 1);
          field.add(new Ascent(plant, leader.best(), CAREFUL).pin(term, t));
        }
        climb(field, FIRST_HEAT);
        leader = field.get(0);
        reach /= count / 2.0;
      }
    }
    return leader;
  }

  /** Halves the steps that promise most, and climbs on, until they promise too little. */
  private Ascent refine(Ascent start) {
    Ascent leader = start;
    for (int k = 0; k < MOST_REFINEMENTS && proceed(); k++) {
      Evaluation evaluation = new Evaluation(plant);
      double value = evaluation.value(leader.best(), Ascent.free(problem));
      if (!(value > 0) || Double.isInfinite(value)) {
        return leader;
      }
      evaluation.gradient();
      double[] gains = evaluation.gains(leader.best());
      double total = Arrays.stream(gains).sum();
      Grid finer = plant.grid.split(step -> gains[step] > 0.5 * total / gains.length);
      if (!(total > GRID_GAIN) || finer.steps > SteppedPlant.mostSteps(problem, open)) {
        break;
      }
      Candidate carried = leader.best().carried(plant, finer);
      plant = new SteppedPlant(problem, open, finer, plant, workers, checkpoint);
      leader = new Ascent(plant, carried, CAREFUL);
      leader.climb(ROUNDS_PER_GRID, this::proceed);
    }
    if (leader.value() < enough) {
      leader.climb((int) (LAST_ROUNDS * effort), this::proceed);
    }
    return leader;
  }
}
