package org.counterweight.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(printed, true, UTF_8);

  private int validate(String... arguments) {
    return Validation.run(List.of(arguments), out, out);
  }

  @Test
  void thePublishedFiguresAreReproducedAsTheManualShowsThem() throws IOException {
    assertThat(validate("chang", "huddleston", "el-beshir"))
        .as(() -> printed.toString(UTF_8))
        .isZero();
    List<String> rows = printed.toString(UTF_8).lines().filter(l -> l.startsWith("|")).toList();
    assertThat(rows).hasSizeGreaterThan(90);
    assertThat(Files.readAllLines(Path.of("../../docs/validation.md"))).containsAll(rows);
  }

  @Test
  void aShortRunOfDemnatisSimulationAgreesWithThePaper() {
    assertThat(validate("--samples", "300", "demnati")).as(() -> printed.toString(UTF_8)).isZero();
    assertThat(printed.toString(UTF_8)).contains("6 checks passed, 0 failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--samples", "--samples 3", "--samples many", "hudleston"})
  void wrongArgumentsGetTheUsage(String arguments) {
    assertThat(validate(arguments.split(" ", -1))).isEqualTo(2);
    assertThat(printed.toString(UTF_8)).startsWith("Usage").contains("huddleston");
  }

  @Test
  void aFigureThatIsOffOrMissingFailsTheReport() {
    Report report = new Report(out);
    report.checkClose("near", 1.05, 1, 0.1);
    report.checkClose("far", 1.2, 1, 0.1);
    report.checkClose("missing", Double.NaN, 1, 0.1);
    assertThat(report.finish()).isFalse();
    assertThat(printed.toString(UTF_8)).contains("1 checks passed, 2 failed", "- far", "- missing");
  }
}
