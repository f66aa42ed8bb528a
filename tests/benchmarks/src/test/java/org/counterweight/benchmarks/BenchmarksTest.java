package org.counterweight.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.counterweight.cli.Main;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the benchmark does the work it names and judges fairly. Nothing here is timed. */
class BenchmarksTest {
  @TempDir Path folder;

  @Test
  void theWorkloadRakesToEightyTotalsAndGives1020Estimates() throws IOException {
    Workload.write(5000, folder);
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    Path results = folder.resolve("results");
    int status =
        Main.run(
            out, out, "run", folder.resolve("plan.yaml").toString(), "--out", results.toString());

    assertThat(status).as(log.toString()).isZero();
    assertThat(Files.readAllLines(results.resolve("weights.csv"))).hasSize(1 + 5000);
    assertThat(Files.readAllLines(results.resolve("step-3-calibrate.csv"))).hasSize(1 + 80);
    assertThat(Files.readAllLines(results.resolve("estimates.csv"))).hasSize(1 + 1020);
    for (String plan : List.of("two-phase.yaml", "bootstrap.yaml")) {
      assertThat(Main.run(out, out, "check", folder.resolve(plan).toString())).as(plan).isZero();
    }
  }

  @Test
  void theCalibrationsHaveAsManyTotalsAsTheyClaim() {
    TotalsBenchmark problem = new TotalsBenchmark(20_000);
    Run few = problem.design().then(problem.raking(TotalsBenchmark.FEW), Progress.NONE);
    Run many = problem.design().then(problem.raking(TotalsBenchmark.MANY), Progress.NONE);

    assertThat(few.table("step-2-calibrate").rowCount()).isEqualTo(80);
    assertThat(many.table("step-2-calibrate").rowCount()).isEqualTo(1000);
  }

  @Test
  void quickWorkGivesItsMedianAndSlowWorkRunsOnce() throws Exception {
    Iterator<Measurement> quick = List.of(once(9, 100), once(1, 300), once(2, 200)).iterator();
    Iterator<Measurement> slow = List.of(once(70, 500)).iterator();

    assertThat(new Bench(1, 3).sideBySide(quick::next, slow::next))
        .isEqualTo(new Bench.Pair(new Measurement(2, 300, 3), once(70, 500)));
  }

  @Test
  void aRowSaysWhetherItsTargetIsMet() {
    Bench.Pair times = new Bench.Pair(new Measurement(2, 1200, 3), once(50, Double.NaN));

    assertThat(new Comparison("a", "b", times, 1 / 30.0).row(true))
        .isEqualTo(
            "| a | 2.00 s | 1 200 MB | b | 50.0 s (once) |  | 25.00 times as fast | at least 30:"
                + " **missed** |");
    assertThat(new Comparison("a", "b", times, 3).row(true))
        .endsWith("| 0.04 times as long | at most 3: met |");
    assertThat(new Comparison("a", "b", times, 3).row(false)).endsWith("at most 3 at full size |");
  }

  @Test
  void aTimeAgainstOtherEstimatesIsRefused() throws IOException {
    Files.writeString(folder.resolve("estimates.csv"), "total,y1,,,100.0,2\n");
    Files.writeString(folder.resolve("total.csv"), "y1,100.1,2\n");

    assertThatIOException()
        .isThrownBy(() -> WholeRuns.checkSameEstimates(folder, folder))
        .withMessage("the total of y1 is 100.0 here and 100.1 in R.");
  }

  private static Measurement once(double seconds, double megabytes) {
    return new Measurement(seconds, megabytes, 1);
  }
}
