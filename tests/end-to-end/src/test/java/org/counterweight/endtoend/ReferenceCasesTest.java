package org.counterweight.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every case under src/test/resources/cases, whose README gives their form and sources. */
class ReferenceCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  static List<Path> cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES)) {
      return files
          .filter(file -> file.endsWith("plan.yaml"))
          .map(plan -> CASES.relativize(plan.getParent()))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void givesTheReferenceValuesOrItsRefusal(Path name, @TempDir Path out) throws IOException {
    Path folder = CASES.resolve(name);
    Outcome outcome = Outcome.of("run", folder.resolve("plan.yaml"), "--out", out);
    if (Files.exists(folder.resolve("refusal.txt"))) {
      String message = outcome.failedWith(2);
      Files.readAllLines(folder.resolve("refusal.txt")).forEach(line -> says(name, message, line));
      assertThat(out).isEmptyDirectory();
      return;
    }
    assertThat(outcome.status()).as("%s: %s", name, outcome.err()).isZero();
    Results results = new Results(out);
    List<NamedCsvRecord> expected = new Results(folder).rows("expected");
    assertThat(expected).isNotEmpty();
    for (NamedCsvRecord want : expected) {
      if (want.getField("table").equals("stderr")) {
        says(name, outcome.err(), want.getField("value"));
      } else {
        compare(name, want, results);
      }
    }
  }

  private static void says(Path name, String message, String anyOf) {
    assertThat(message.toLowerCase(Locale.ROOT))
        .as(name.toString())
        .containsAnyOf(anyOf.toLowerCase(Locale.ROOT).split("\\|", -1));
  }

  private static void compare(Path name, NamedCsvRecord want, Results results) {
    String got =
        results.cell(want.getField("table"), want.getField("where"), want.getField("column"));
    String label = name + ": " + want.getFields();
    if (want.getField("tolerance").isEmpty()) {
      assertThat(got).as(label).isEqualTo(want.getField("value"));
      return;
    }
    double value = Double.parseDouble(want.getField("value"));
    double tolerance = Double.parseDouble(want.getField("tolerance"));
    assertThat(Double.parseDouble(got))
        .as(label)
        .isCloseTo(value, within(tolerance * (value == 0 ? 1 : Math.abs(value))));
  }
}
