package org.sigiqc.work;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.sigiqc.data.Setting;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Options;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Result;

/**
 * Several problems, side by side on all cores. Each is read when its turn comes and let go when it
 * is done, so the heap holds one for each core.
 */
public final class Batch {
  private final List<Item> items;
  private final List<Path> outputs;
  private final boolean resume;

  private Batch(List<Item> items, List<Path> outputs, boolean resume) {
    this.items = new ArrayList<>(items);
    this.outputs = outputs;
    this.resume = resume;
  }

  /** A batch that saves nothing. */
  public static Batch of(List<Item> items) {
    return new Batch(items, Collections.<Path>emptyList(), false);
  }

  /** A batch that saves its results in a folder, and takes those that are complete from there. */
  public static Batch inFolder(List<Item> items, Path folder) {
    return new Batch(items, Places.inFolder(folder, items, "-result.mat"), true);
  }

  /** One item whose result replaces a file. */
  public static Batch toFile(Item item, Path file) {
    return new Batch(
        Collections.singletonList(item),
        Collections.singletonList(Places.asFile(file, item)),
        false);
  }

  /**
   * Analyses each item and hands it to {@code done}, one at a time and in no fixed order.
   *
   * @param settings those of all items: {@code options.threads} among them limits the whole batch
   */
  public void run(List<Setting> settings, Consumer<String> progress, ObjIntConsumer<Outcome> done) {
    Options common = Setting.options(settings);
    int threads = Lanes.threads(common);
    Lanes lanes = new Lanes(threads, items.size());
    Tally tally = new Tally(items.size(), lanes, progress, done);
    AtomicInteger next = new AtomicInteger();
    lanes.run(
        lane -> {
          for (int k = next.getAndIncrement(); k < items.size(); k = next.getAndIncrement()) {
            Outcome outcome = analyze(k, lanes.share(), common, tally);
            tally.offer(k, items.get(k).label(), outcome, displays(common, outcome));
          }
        });
    for (int k : tally.postponed()) {
      Outcome outcome = analyze(k, threads, common, tally);
      tally.add(k, items.get(k).label(), outcome, displays(common, outcome));
    }
  }

  private static boolean displays(Options common, Outcome outcome) {
    return outcome.fault().isPresent()
        ? common.display()
        : outcome.result().problem().options().display();
  }

  private Outcome analyze(int index, int threads, Options common, Tally tally) {
    Consumer<String> notes = common.display() ? tally::show : line -> {};
    return Outcome.attempt(() -> analyze(index, items.get(index).problem(notes), threads, tally));
  }

  private Outcome analyze(int index, Problem problem, int threads, Tally tally) {
    Options options = problem.options();
    String prefix = items.size() > 1 ? items.get(index).label() + ": " : "";
    Optional<Result> saved =
        resume ? ResultFiles.complete(outputs.get(index), problem) : Optional.empty();
    if (saved.isPresent()) {
      if (options.display()) {
        tally.show(prefix + "skipped, since " + outputs.get(index) + " is complete");
      }
      return Outcome.of(saved.get());
    }
    Outcome outcome =
        Outcome.analyze(
            problem,
            ProgressLines.of(options, prefix, tally::show),
            null,
            items.size() > 1 ? Math.min(threads, Lanes.threads(options)) : Lanes.threads(options));
    if (!outputs.isEmpty() && !outcome.fault().isPresent()) {
      try {
        ResultFiles.write(outputs.get(index), outcome.result());
      } catch (InputException e) {
        throw new InputException(
            e.field(), e.reason() + " The result was: " + Summary.verdict(outcome.brief()) + ".");
      }
    }
    return outcome;
  }
}
