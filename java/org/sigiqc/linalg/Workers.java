package org.sigiqc.linalg;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The threads of one analysis. They start on first use, and loops may nest. */
public final class Workers implements AutoCloseable {
  private final int threads;
  private @Nullable ExecutorService pool;

  /** Workers that use this many threads in all, the caller's included. */
  public Workers(int threads) {
    this.threads = Math.max(1, threads);
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs the task for 0 to count − 1 and returns when all are done. After a failure no further task
   * starts, and the first failure is thrown here.
   */
  public void forEach(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Loop loop = new Loop(count, task);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      pool().execute(loop);
    }
    loop.run();
    loop.await();
  }

  private synchronized ExecutorService pool() {
    if (pool == null) {
      pool =
          Executors.newFixedThreadPool(
              threads - 1,
              work -> {
                Thread thread = new Thread(work, "sigiqc-worker");
                thread.setDaemon(true);
                return thread;
              });
    }
    return pool;
  }

  @Override
  public synchronized void close() {
    if (pool != null) {
      pool.shutdown();
      pool = null;
    }
  }

  /** Hands out indices. The caller waits for tasks, not helpers, so a busy pool cannot block it. */
  private static final class Loop implements Runnable {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore done = new Semaphore(0);
    private volatile @Nullable Throwable failure;

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    @Override
    public void run() {
      int taken = 0;
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        taken++;
        try {
          if (failure == null) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          fail(e);
        }
      }
      done.release(taken);
    }

    private synchronized void fail(Throwable e) {
      if (failure == null) {
        failure = e;
      }
    }

    void await() {
      done.acquireUninterruptibly(count);
      Throwable e = failure;
      if (e instanceof Error) {
        throw (Error) e;
      } else if (e != null) {
        throw (RuntimeException) e;
      }
    }
  }
}
