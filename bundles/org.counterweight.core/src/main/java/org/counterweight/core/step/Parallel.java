package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on all cores. Tasks write to separate places, so no result depends on the
 * thread count.
 */
public final class Parallel {
  /**
   * Each running task holds working arrays, so more threads would cost more memory than they save
   * time.
   */
  private static final int MOST_THREADS = 8;

  private static final ThreadLocal<Boolean> BUSY = ThreadLocal.withInitial(() -> false);

  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();
  private int firstFailed = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private Parallel(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  /**
   * Runs the tasks 0 to count - 1, and throws what the first that failed threw. A task's own tasks
   * run in turn.
   */
  public static void forEach(int count, Progress progress, IntConsumer task) {
    Parallel work = new Parallel(count, task);
    int threads =
        BUSY.get()
            ? 1
            : Math.min(Math.min(count, MOST_THREADS), Runtime.getRuntime().availableProcessors());
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(ForkJoinPool.commonPool().submit(() -> work.drain(Progress.NONE, true)));
    }
    work.drain(progress, threads > 1);
    others.forEach(ForkJoinTask::join);
    work.rethrow();
  }

  private void drain(Progress progress, boolean shared) {
    boolean before = BUSY.get();
    BUSY.set(before || shared);
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      try {
        progress.report((double) i / count);
        task.accept(i);
      } catch (RuntimeException | Error e) {
        fail(i, e);
      }
    }
    BUSY.set(before);
  }

  private synchronized void fail(int index, Throwable cause) {
    next.set(count);
    if (index < firstFailed) {
      firstFailed = index;
      failure = cause;
    }
  }

  private synchronized void rethrow() {
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
  }
}
