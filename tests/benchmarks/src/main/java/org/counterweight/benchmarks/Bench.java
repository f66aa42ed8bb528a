package org.counterweight.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * How two pieces of work are timed against each other.
 *
 * @param scale the factor on all sizes
 * @param runs how often each is run at most
 */
record Bench(double scale, int runs) {
  /** Work that has used this many seconds is not run again. */
  private static final double ENOUGH = 30;

  /** One run of something, which measures itself. */
  interface Work {
    Measurement run() throws IOException, InterruptedException;
  }

  /** The medians of two pieces of work. */
  record Pair(Measurement first, Measurement second) {}

  /** A full size, scaled, but no smaller than the least at which the work still makes sense. */
  int size(int full, int least) {
    return (int) Math.max(least, Math.round(full * scale));
  }

  /** Runs the two in turns, so that a busy spell of the machine falls on both. */
  Pair sideBySide(Work first, Work second) throws IOException, InterruptedException {
    List<Measurement> ofFirst = new ArrayList<>();
    List<Measurement> ofSecond = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      runAgain(first, ofFirst);
      runAgain(second, ofSecond);
    }
    return new Pair(Measurement.median(ofFirst), Measurement.median(ofSecond));
  }

  /** The same for calls in this process, after one untimed call of each to compile the code. */
  Pair inProcess(Runnable first, Runnable second) throws IOException, InterruptedException {
    first.run();
    second.run();
    return sideBySide(() -> time(first), () -> time(second));
  }

  private static Measurement time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return new Measurement((System.nanoTime() - start) / 1e9, Double.NaN, 1);
  }

  private static void runAgain(Work work, List<Measurement> done)
      throws IOException, InterruptedException {
    if (done.stream().mapToDouble(Measurement::seconds).sum() < ENOUGH) {
      done.add(work.run());
    }
  }
}
