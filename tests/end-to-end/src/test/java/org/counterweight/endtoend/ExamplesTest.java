package org.counterweight.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  private static final Path EXAMPLES = Outcome.PROJECT.resolve("examples");

  @TempDir Path out;

  static List<Path> plans() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      return files
          .filter(file -> file.toString().endsWith(".yaml") && !file.endsWith("history.yaml"))
          .map(EXAMPLES::relativize)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("plans")
  void everyPlanRuns(Path plan) {
    Outcome outcome = Outcome.of("run", EXAMPLES.resolve(plan), "--out", out).succeeded();
    assertThat(outcome.out()).contains("Step 1 (");
    assertThat(out).isDirectoryContaining("glob:**.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nhanes", "schools"})
  void thePageShowsWhatTheRunPrints(String example) throws IOException {
    Path folder = EXAMPLES.resolve(example);
    String printed = Outcome.of("run", folder.resolve("plan.yaml"), "--out", out).succeeded().out();
    List<String> shown = new ArrayList<>();
    boolean inside = false;
    for (String line : Files.readAllLines(folder.resolve("README.md"))) {
      if (line.startsWith("```")) {
        inside = line.equals("```text");
      } else if (inside) {
        shown.add(line);
      }
    }
    assertThat(shown).isNotEmpty();
    assertThat(printed.lines()).containsSubsequence(shown);
  }

  @Test
  void onlyTheFollowUpCoversTheSchoolsTrueMean() {
    Path schools = EXAMPLES.resolve("schools");
    Outcome.of("run", schools.resolve("plan.yaml"), "--out", out).succeeded();
    double truth =
        new Results(schools)
            .rows("population").stream()
                .mapToDouble(row -> Double.parseDouble(row.getField("api00")))
                .average()
                .orElseThrow();
    Results results = new Results(out);
    assertThat(truth)
        .isLessThan(results.number("unadjusted-estimates", "", "ci_low"))
        .isBetween(
            results.number("follow-up-estimates", "", "ci_low"),
            results.number("follow-up-estimates", "", "ci_high"))
        .isBetween(
            results.number("estimates", "stype=", "ci_low"),
            results.number("estimates", "stype=", "ci_high"));
  }
}
