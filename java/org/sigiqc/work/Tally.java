package org.sigiqc.work;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/** Takes outcomes and progress from several lanes, and passes them on one at a time. */
final class Tally {
  private final int total;
  private final boolean shared;
  private final Consumer<String> progress;
  private final ObjIntConsumer<Outcome> done;
  private final List<Integer> postponed = new ArrayList<>();
  private int finished;

  Tally(int total, Lanes lanes, Consumer<String> progress, ObjIntConsumer<Outcome> done) {
    this.total = total;
    this.shared = lanes.count() > 1;
    this.progress = progress;
    this.done = done;
  }

  synchronized void show(String line) {
    progress.accept(line);
  }

  /** Adds an outcome, unless it ran out of a heap that it had to share. */
  synchronized void offer(int index, String label, Outcome outcome, boolean display) {
    if (shared && outcome.ranOutOfMemory()) {
      postponed.add(index);
    } else {
      add(index, label, outcome, display);
    }
  }

  synchronized void add(int index, String label, Outcome outcome, boolean display) {
    finished++;
    if (display && total > 1) {
      show("[" + finished + "/" + total + "] " + label + ": " + Summary.verdict(outcome.brief()));
    }
    done.accept(outcome, index);
  }

  /** The items to run again, alone. */
  synchronized List<Integer> postponed() {
    return new ArrayList<>(postponed);
  }
}
