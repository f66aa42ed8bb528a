package org.counterweight.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.counterweight.benchmarks.Processes.Sample;

/** The comparisons of whole processes, from the start of Java or R to the last file written. */
record WholeRuns(Bench bench, Processes processes) {
  private static final int SMALL = 100_000;
  private static final int MILLION = 1_000_000;

  Comparison againstSurvey() throws IOException, InterruptedException {
    Sample sample = processes.sample(SMALL);
    Bench.Pair times =
        bench.sideBySide(
            processes.counterweight(sample, "plan", ""), processes.r(sample, "survey"));
    checkSameEstimates(sample.results("plan"), sample.results("survey"));
    return new Comparison(sample.size(), "R's survey", times, 1 / 30.0);
  }

  Comparison million() throws IOException, InterruptedException {
    Sample sample = processes.sample(MILLION);
    return againstFloor(sample.size(), processes.counterweight(sample, "plan", ""), 3);
  }

  Comparison tenMillion() throws IOException, InterruptedException {
    Sample large = processes.sample(10 * MILLION);
    Sample small = processes.sample(MILLION);
    Bench.Pair times =
        bench.sideBySide(
            processes.counterweight(large, "plan", "-Xmx4g"),
            processes.counterweight(small, "plan", ""));
    return new Comparison(large.size() + ", 4 GiB heap", small.size(), times, 12);
  }

  Comparison twoPhase() throws IOException, InterruptedException {
    Sample sample = processes.sample(MILLION);
    return againstFloor(
        "two phases, " + sample.size(), processes.counterweight(sample, "two-phase", ""), 2);
  }

  Comparison bootstrap() throws IOException, InterruptedException {
    Sample sample = processes.sample(SMALL);
    return againstFloor(
        Workload.REPLICATES + " bootstrap replicates, " + sample.size(),
        processes.counterweight(sample, "bootstrap", ""),
        10);
  }

  private Comparison againstFloor(String name, Bench.Work work, double most)
      throws IOException, InterruptedException {
    Sample sample = processes.sample(MILLION);
    Bench.Pair times = bench.sideBySide(work, processes.r(sample, "floor"));
    return new Comparison(name, "the floor, " + sample.size(), times, most);
  }

  /** A time counts only if both did the same job. The tolerance is that of R's raking. */
  static void checkSameEstimates(Path ours, Path theirs) throws IOException {
    List<String> estimates = Files.readAllLines(ours.resolve("estimates.csv"));
    for (String statistic : List.of("total", "mean")) {
      List<String> lines = Files.readAllLines(theirs.resolve(statistic + ".csv"));
      for (int y = 1; y <= SampleRow.VARIABLES; y++) {
        double found = numberAfter(statistic + ",y" + y + ",,,", estimates);
        double expected = numberAfter("y" + y + ",", lines);
        if (!(Math.abs(found - expected) <= 1e-6 * Math.abs(expected))) {
          throw new IOException(
              "the %s of y%d is %s here and %s in R.".formatted(statistic, y, found, expected));
        }
      }
    }
  }

  private static double numberAfter(String start, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(start.length()).split(",", -1)[0]))
        .findFirst()
        .orElse(Double.NaN);
  }
}
