package org.sigiqc.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.sigiqc.model.Options;

/** Shares the cores among several analyses, each of which hears when the caller is interrupted. */
final class Lanes {
  private final int count;
  private final int threads;

  /** As many lanes as there are threads or items, whichever are fewer. */
  Lanes(int threads, int items) {
    this.count = Math.max(1, Math.min(threads, items));
    this.threads = threads;
  }

  /** The threads that the options allow. */
  static int threads(Options options) {
    return options.threads().orElse(Runtime.getRuntime().availableProcessors());
  }

  int count() {
    return count;
  }

  /** The threads that an analysis may use in each lane. */
  int share() {
    return threads / count;
  }

  /** Runs each lane to its end. If one throws, the others are stopped and it is thrown here. */
  void run(IntConsumer lane) {
    if (count == 1) {
      lane.accept(0);
      return;
    }
    AtomicReference<Throwable> failure = new AtomicReference<>();
    List<Thread> runners = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int index = k;
      Thread runner = new Thread(() -> lane.accept(index), "sigiqc-lane");
      runner.setDaemon(true);
      runner.setUncaughtExceptionHandler(
          (thread, e) -> {
            failure.compareAndSet(null, e);
            runners.forEach(Thread::interrupt);
          });
      runners.add(runner);
    }
    runners.forEach(Thread::start);
    if (failure.get() != null) {
      // A lane that had not yet started did not hear of it.
      runners.forEach(Thread::interrupt);
    }
    await(runners);
    Throwable e = failure.get();
    if (e instanceof Error) {
      throw (Error) e;
    } else if (e != null) {
      throw (RuntimeException) e;
    }
  }

  private static void await(List<Thread> runners) {
    boolean interrupted = false;
    for (Thread runner : runners) {
      while (runner.isAlive()) {
        try {
          runner.join();
        } catch (InterruptedException e) {
          interrupted = true;
          runners.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
