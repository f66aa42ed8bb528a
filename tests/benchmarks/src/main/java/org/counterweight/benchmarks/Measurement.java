package org.counterweight.benchmarks;

import java.util.List;
import java.util.Locale;

/**
 * What some runs took.
 *
 * @param seconds by the clock
 * @param megabytes the peak of resident memory; NaN if it was not measured
 */
record Measurement(double seconds, double megabytes, int runs) {
  /** The median time, with the highest peak. */
  static Measurement median(List<Measurement> runs) {
    double[] seconds = runs.stream().mapToDouble(Measurement::seconds).sorted().toArray();
    return new Measurement(
        (seconds[(seconds.length - 1) / 2] + seconds[seconds.length / 2]) / 2,
        runs.stream().mapToDouble(Measurement::megabytes).max().orElseThrow(),
        seconds.length);
  }

  /** The cells for time and memory. */
  String cells() {
    return String.format(
            Locale.ROOT, seconds < 1 ? "%.3f s" : seconds < 10 ? "%.2f s" : "%.1f s", seconds)
        + (runs == 1 ? " (once)" : "")
        + " | "
        + (Double.isNaN(megabytes) ? "" : Comparison.count(Math.round(megabytes)) + " MB");
  }
}
