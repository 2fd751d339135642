package org.sigiqc.scenario;

import java.util.ArrayList;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sigiqc.iqc.Excitation;
import org.sigiqc.linalg.Workers;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Response;
import org.sigiqc.model.Sample;
import org.sigiqc.model.Scenario;

/**
 * The worst-case search: many ascents race on a coarse grid, variants of the winner race again, and
 * the best is refined on finer grids and then simulated. Each stage has a fixed number of rounds,
 * so neither the threads nor the machine's speed change the result.
 */
final class Search {
  /** The ascents of the first race and of each later one, at full effort. */
  private static final int STARTS = 32;

  private static final int VARIANTS = 12;

  /** Variants race until this many races in a row have gained less than this share. */
  private static final int BARREN = 2;

  private static final double PROGRESS = 1e-3;
  private static final int MOST_GENERATIONS = 6;

  /** The rounds of a first heat. Each later heat has a third of the field for twice as long. */
  private static final int FIRST_HEAT = 8;

  /** The effort falls once a pass takes more operations than this, down to the least. */
  private static final double EASY_WORK = 1e5;

  private static final double LEAST_EFFORT = 0.4;

  /** It rises with the uncertain channels, by up to this factor. */
  private static final double MOST_EFFORT = 2;

  /** The times that are tried for a peak over the horizon, and then in each narrower range. */
  private static final int WIDE_SCAN = 24;

  private static final int NARROW_SCAN = 4;

  /** The grid is fine enough once halving its steps promises less than this share. */
  private static final double GRID_GAIN = 3e-4;

  /** Beyond this many added steps, the promise must grow with the cost. */
  private static final int CHEAP_STEPS = 200;

  /** Refinement yields about this share of what the first grid promises. */
  private static final double GAIN_YIELD = 0.6;

  private static final int FINALISTS = 4;
  private static final int MOST_REFINEMENTS = 12;
  private static final int ROUNDS_PER_GRID = 20;
  private static final int LAST_ROUNDS = 100;

  /** The search stops within this share of the upper bound. */
  private static final double CLOSE = 1e-3;

  /** A simulation that falls this far short of the grid's value sends for other candidates. */
  private static final double SHORTFALL = 0.02;

  private static final int RESERVES = 6;

  private final Problem problem;
  private final double enough;
  private final Workers workers;
  private final Runnable checkpoint;
  private final double seconds;
  private final long began = System.nanoTime();
  private final Wiring open;
  private final Starts starts;
  private final double effort;

  /**
   * Prepares a search.
   *
   * @throws InputException if a block has no concrete member, or the data need too many steps
   */
  Search(Problem problem, double upper, Workers workers, Runnable checkpoint, double seconds) {
    Drafts.requireMembers(problem);
    this.problem = problem;
    enough = upper * (1 - Math.min(CLOSE, problem.options().tolerance()));
    this.workers = workers;
    this.checkpoint = checkpoint;
    this.seconds = seconds;
    open = new Wiring(problem, Collections.<Sample>emptyList());
    SteppedPlant plant =
        new SteppedPlant(problem, open, FirstGrid.of(problem, open), null, workers, checkpoint);
    starts = new Starts(plant);
    double channels = (plant.driven + plant.read) / (2.0 * Radau.STAGES);
    double breadth = Math.max(1, Math.min(MOST_EFFORT, channels));
    effort = breadth * Math.max(LEAST_EFFORT, Math.min(1, Math.sqrt(EASY_WORK / plant.work())));
  }

  private boolean proceed() {
    checkpoint.run();
    return (System.nanoTime() - began) * 1e-9 < seconds;
  }

  private boolean canImprove(Ascent leader) {
    return leader.value() < enough && proceed();
  }

  WorstCase run(List<Excitation> hints) {
    List<Ascent> field = starts.spread((int) (STARTS * effort));
    field.addAll(0, starts.hinted(hints, field, this::proceed));
    Ascent leader = retime(race(field), WIDE_SCAN);
    List<Ascent> finalists = new ArrayList<>(field.subList(0, FINALISTS));
    int barren = 0;
    for (int k = 0; k < MOST_GENERATIONS && barren < BARREN && canImprove(leader); k++) {
      Ascent rival = race(starts.variants(leader.best(), (int) (VARIANTS * effort)));
      barren = rival.value() > leader.value() * (1 + PROGRESS) ? 0 : barren + 1;
      finalists.add(rival);
      if (rival.value() > leader.value()) {
        leader = barren == 0 ? retime(rival, NARROW_SCAN) : rival;
      }
    }
    return confirm(finish(leader, finalists), field);
  }

  /** Refines the leader. A coarse grid costs fast switching most, so another may still win. */
  private Ascent finish(Ascent leader, List<Ascent> finalists) {
    double own = hope(leader);
    Ascent refined = refine(leader);
    Ascent challenger = null;
    double promise = Math.max(own, refined.value()) * (1 + 2 * PROGRESS);
    for (Ascent finalist : finalists) {
      double hope = canImprove(refined) ? hope(finalist) : 0;
      if (hope > promise) {
        promise = hope;
        challenger = finalist;
      }
    }
    Ascent other = challenger == null ? refined : refine(challenger);
    return other.value() > refined.value() ? other : refined;
  }

  /** What an ascent may reach on finer grids. */
  private static double hope(Ascent ascent) {
    return ascent.value() * (ascent.isMeasurable() ? 1 + GAIN_YIELD * Arrays.stream(ascent.gains()).sum() : 1);
  }

  /** Simulates the leader, and some of the field if the grid has misjudged it. */
  private WorstCase confirm(Ascent leader, List<Ascent> field) {
    WorstCase found = simulate(leader);
    boolean fellShort = found.value() < (1 - SHORTFALL) * leader.value();
    for (int k = 0; k < RESERVES && fellShort; k++) {
      // The reserves reach down the field, since its top may share the leader's fault.
      Ascent reserve = field.get((field.size() - 1) * k * k / ((RESERVES - 1) * (RESERVES - 1)));
      if (!found.scenario().isPresent() || (reserve.value() > found.value() && proceed())) {
        WorstCase other = simulate(reserve);
        found = other.value() > found.value() || !found.scenario().isPresent() ? other : found;
      }
    }
    return found;
  }

  private WorstCase simulate(Ascent ascent) {
    Scenario scenario =
        ascent.best().scenario(problem, ascent.plant().grid, ascent.plant().sources);
    try {
      Response response = Scenarios.simulate(problem, scenario, checkpoint);
      return response.admissible()
          ? WorstCase.of(scenario, response)
          : WorstCase.none("No admissible scenario was found: " + response.objection());
    } catch (InputException e) {
      return WorstCase.none("No scenario could be simulated. " + e.getMessage());
    }
  }

  /** Runs heats until one ascent is left. The field ends up sorted, the best first. */
  private Ascent race(List<Ascent> field) {
    int rounds = FIRST_HEAT;
    for (int count = field.size(); ; count = (count + 2) / 3) {
      Ascent leader = heat(field.subList(0, count), rounds);
      if (count == 1 || !canImprove(leader)) {
        return leader;
      }
      rounds *= 2;
    }
  }

  private Ascent heat(List<Ascent> field, int rounds) {
    workers.forEach(field.size(), k -> field.get(k).climb(rounds, this::proceed));
    field.sort(Comparator.comparingDouble(Ascent::value).reversed());
    return field.get(0);
  }

  /** An ascent hardly moves the time of a peak. This tries others, ever nearer to the best. */
  private Ascent retime(Ascent start, int firstScan) {
    Ascent leader = start;
    Grid grid = start.plant().grid;
    for (int term : starts.peaks()) {
      double reach = grid.span() * (firstScan == WIDE_SCAN ? 1 : 2.0 / WIDE_SCAN);
      for (int count = firstScan; canImprove(leader); count = NARROW_SCAN) {
        double time = leader.time(term);
        if (reach < grid.length(grid.stepAt(time)) / 2) {
          break;
        }
        Interval range = new Interval(time - reach, time + reach).within(problem.horizon());
        List<Ascent> field = starts.retimed(leader.best(), term, range, count);
        heat(field, Ascent.PINNED);
        Ascent rival = race(field.subList(0, count / NARROW_SCAN));
        leader = rival.value() > leader.value() ? rival : leader;
        reach /= count / 2.0;
      }
    }
    return leader;
  }

  /** Halves the steps that promise most, and climbs on, until they promise too little. */
  private Ascent refine(Ascent start) {
    Ascent leader = start;
    for (int k = 0; k < MOST_REFINEMENTS && leader.isMeasurable() && proceed(); k++) {
      SteppedPlant plant = leader.plant();
      double[] gains = leader.gains();
      double total = Arrays.stream(gains).sum();
      Grid finer = plant.grid.split(step -> gains[step] > 0.5 * total / gains.length);
      double worth = GRID_GAIN * Math.max(1, (double) plant.grid.steps / (start.plant().grid.steps + CHEAP_STEPS));
      if (!(total > worth) || finer.steps > SteppedPlant.mostSteps(problem, open)) {
        break;
      }
      SteppedPlant next = new SteppedPlant(problem, open, finer, plant, workers, checkpoint);
      leader = new Ascent(next, leader.best().carried(plant, finer), Starts.CAREFUL);
      leader.climb(ROUNDS_PER_GRID, this::proceed);
    }
    if (canImprove(leader)) {
      leader.climb(LAST_ROUNDS, this::proceed);
    }
    return leader;
  }
}
