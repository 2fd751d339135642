package org.sigiqc.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class LanesTest {
  private static void waitToBeStopped(AtomicInteger stopped) {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    stopped.incrementAndGet();
    Lanes.stopIfInterrupted();
  }

  @Test
  void interruptingTheCallerStopsEveryLane() {
    AtomicInteger stopped = new AtomicInteger();
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class, () -> new Lanes(3, 5).run(lane -> waitToBeStopped(stopped)));
    assertTrue(Thread.interrupted());
    assertEquals(3, stopped.get());
  }

  @Test
  void aLaneThatThrowsStopsTheOthers() {
    AtomicInteger stopped = new AtomicInteger();
    Lanes lanes = new Lanes(4, 4);
    assertThrows(
        ArithmeticException.class,
        () ->
            lanes.run(
                lane -> {
                  if (lane == 0) {
                    throw new ArithmeticException();
                  }
                  waitToBeStopped(stopped);
                }));
    assertEquals(3, stopped.get());
  }

  @Test
  void whatRunsOutOfASharedHeapIsTriedAgainAlone() {
    List<Integer> done = new ArrayList<>();
    Outcome starved =
        Outcome.attempt(
            () -> {
              throw new OutOfMemoryError();
            });
    Tally shared = new Tally(2, new Lanes(2, 2), line -> {}, (outcome, k) -> done.add(k));
    shared.offer(1, "", starved, false);
    assertEquals(List.of(1), shared.postponed());
    assertEquals(List.of(), done);
    new Tally(2, new Lanes(1, 2), line -> {}, (outcome, k) -> done.add(k))
        .offer(0, "", starved, false);
    assertEquals(List.of(0), done);
  }
}
