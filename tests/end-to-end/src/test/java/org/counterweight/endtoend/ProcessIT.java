package org.counterweight.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own can show: the jar, the launcher, its heap and its end. */
@Timeout(300)
class ProcessIT {
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final Path JAR =
      Outcome.PROJECT.resolve("bundles/org.counterweight.cli/target/counterweight.jar");

  @TempDir Path folder;
  private Survey survey;

  @BeforeEach
  void writeSurvey() throws IOException {
    survey = Survey.in(folder);
  }

  @Test
  void theJarWorksAloneInAnotherLocaleAndReadsAWorkbook() throws Exception {
    try (OutputStream out = Files.newOutputStream(folder.resolve("totals.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Census");
      sheet.value(0, 0, "region");
      sheet.value(0, 1, "total");
      sheet.value(1, 0, "Zürich");
      sheet.value(1, 1, 1200.5);
      sheet.value(2, 0, "Bern");
      sheet.value(2, 1, 3000);
    }
    survey.with("plan.yaml", Survey.PLAN.replace("totals.csv", "totals.xlsx#Census"));
    Path copy = Files.copy(JAR, folder.resolve("copy.jar"));
    Outcome outcome =
        end(run(JAVA, "-Duser.language=tr", "-Dfile.encoding=US-ASCII", "-jar", copy));
    assertThat(outcome.succeeded().out()).contains("600.25");
    assertThat(survey.total()).isCloseTo(Survey.TOTAL, within(1e-8));
    assertThat(survey.results().cell("weights", "id=1", "region")).isEqualTo("Zürich");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theLauncherWorksThroughALinkFromAnotherFolder() throws Exception {
    Path launcher = Outcome.PROJECT.resolve("counterweight");
    Path link = Files.createSymbolicLink(folder.resolve("my link"), launcher);
    assertThat(end(run(link)).succeeded().out()).startsWith("Step 1 (design)");
    assertThat(survey.total()).isCloseTo(Survey.TOTAL, within(1e-8));
    survey.with("plan.yaml", "");
    assertThat(end(run(link)).failedWith(2)).contains("not a plan");
    Files.delete(link);
  }

  @Test
  void aFileLargerThanTheHeapIsWeighted() throws Exception {
    String note = "x".repeat(3000);
    survey.with(
        "sample.csv",
        "note,region,w,y\n" + (note + ",Bern,1,15\n" + note + ",Zürich,1,3.5\n").repeat(10_000));
    end(run(JAVA, "-Xmx40m", "-XX:ActiveProcessorCount=2", "-jar", JAR)).succeeded();
    assertThat(survey.total()).isCloseTo(Survey.TOTAL, within(1e-6));
  }

  @Test
  void anIdentifierTakenAsDomainsIsRefusedUnderASmallHeap() throws Exception {
    String rows =
        IntStream.range(0, 1_000_000)
            .mapToObj(k -> k + ",Bern,1,1\n")
            .collect(Collectors.joining());
    survey
        .with("sample.csv", Survey.SAMPLE + rows)
        .with("plan.yaml", Survey.PLAN.replace("total: y", "total: y, by: id"));
    assertThat(end(run(JAVA, "-Xmx80m", "-XX:ActiveProcessorCount=2", "-jar", JAR)).failedWith(2))
        .contains("Step 3 (estimate): the column 'id' has more than 100000");
  }

  @Test
  void runningOutOfMemorySaysHowMuchToGive() throws Exception {
    Map<String, String> before = runThenGrow(1_500_000);
    assertThat(end(run(JAVA, "-Xmx24m", "-jar", JAR)).failedWith(1))
        .contains("out of memory", "JAVA_OPTS=-Xmx1g");
    assertThat(survey.results().contents()).isEqualTo(before);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDiskThatTakesNoMoreLeavesEarlierResults() throws Exception {
    Map<String, String> before = runThenGrow(100_000);
    Process limited = run("sh", "-c", "ulimit -f 1000 && exec \"$@\"", "sh", JAVA, "-jar", JAR);
    assertThat(end(limited).failedWith(1)).contains("disk space");
    assertThat(survey.results().contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @DisabledOnOs(OS.WINDOWS)
  void aRunThatIsKilledLeavesEarlierResults(boolean forcibly) throws Exception {
    Map<String, String> before = runThenGrow(200_000);
    // The interpreter is slow enough that the run cannot end before the signal.
    Process process = run(JAVA, "-Xint", "-jar", JAR);
    Path work = survey.out().resolve(".counterweight-work");
    while (process.isAlive() && !Files.exists(work.resolve("old"))) {
      Thread.sleep(10);
    }
    Thread.sleep(200);
    if (forcibly) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    assertThat(process.waitFor()).isGreaterThan(128);
    assertThat(survey.results().contents()).containsAllEntriesOf(before);
    assertThat(Files.exists(work)).isEqualTo(forcibly);

    Survey.in(folder).run().succeeded();
    assertThat(survey.results().contents()).isEqualTo(before);
  }

  /** Gives the results of the small survey, and then makes its sample large. */
  private Map<String, String> runThenGrow(int rows) throws IOException {
    survey.run().succeeded();
    survey.with("sample.csv", Survey.SAMPLE + "5,Bern,20,10\n".repeat(rows));
    return survey.results().contents();
  }

  private Process run(Object... program) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(program), Stream.of("run", "plan.yaml", "--out", "out"))
            .map(String::valueOf)
            .toList();
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectOutput(folder.resolve("stdout").toFile())
        .redirectError(folder.resolve("stderr").toFile())
        .start();
  }

  private Outcome end(Process process) throws IOException, InterruptedException {
    return new Outcome(
        process.waitFor(),
        Files.readString(folder.resolve("stdout")),
        Files.readString(folder.resolve("stderr")));
  }
}
