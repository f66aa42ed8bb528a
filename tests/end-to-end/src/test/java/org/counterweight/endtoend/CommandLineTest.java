package org.counterweight.endtoend;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest {
  @TempDir Path folder;
  private Survey survey;

  @BeforeEach
  void writeSurvey() throws IOException {
    survey = Survey.in(folder);
  }

  @Test
  void aRunPrintsASummaryAndWritesItsFiles() throws IOException {
    assertThat(survey.run().succeeded().out())
        .contains("Step 2 (post-stratify)", "from 600.25 to 1500", "49202");
    assertThat(survey.total()).isCloseTo(Survey.TOTAL, within(1e-8));
    assertThat(survey.results().contents())
        .containsKeys("history.yaml", "step-2-post-stratify.csv", "estimates.csv", "variance.csv");
    assertThat(survey.results().contents().get("report.html"))
        .contains("totals.csv", "74ff4bf3abdc" /* by sha256sum */)
        .doesNotContain(folder.toString());
    assertThat(survey.results().contents().get("weights.csv"))
        .startsWith("id,region,w,y,weight_1_design,weight_2_post_stratify,final_weight\n")
        .endsWith("\n4,Bern,20,20,20,1500,1500\n");
  }

  @Test
  void checkRunsEveryStepAndWritesNothing() throws IOException {
    assertThat(Outcome.of("check", survey.plan()).succeeded().out()).contains("fits the data");
    survey.with("totals.csv", "region,total\nBern,3000\n");
    assertThat(Outcome.of("check", survey.plan()).failedWith(2)).contains("Step 2", "Zürich");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void helpAndVersionSucceedAndMisuseDoesNot() {
    assertThat(Outcome.of("--help").succeeded().out()).contains("run", "check", "Exit status");
    assertThat(Outcome.of("run", "--help").succeeded().out()).contains("--out", "--verbatim");
    assertThat(Outcome.of("--version").succeeded().out()).matches("Counterweight \\d[\\d.]+\\R");
    assertThat(Outcome.of().failedWith(2)).contains("Usage");
    assertThat(Outcome.of("check", folder.resolve("sample.csv")).failedWith(2))
        .contains("sample.csv: this is not a plan");
    assertThat(Outcome.of("run").failedWith(2)).contains("PLAN");
    assertThat(survey.run("--verbatum").failedWith(2)).contains("--verbatim");
  }

  @Test
  void aHistoryRunsAsAPlanAndNoticesOtherData() throws IOException {
    survey.run().succeeded();
    String weights = survey.results().contents().get("weights.csv");
    Files.delete(folder.resolve("totals.csv"));
    survey.with("plan.yaml", survey.results().contents().get("history.yaml"));
    Path sample = folder.resolve("sample.csv");

    assertThat(survey.run().failedWith(2)).contains("--data");
    assertThat(survey.run("--data", sample).succeeded().err()).doesNotContain("other data");
    assertThat(survey.results().contents())
        .containsEntry("weights.csv", weights)
        .doesNotContainKey("estimates.csv");

    survey.with("sample.csv", Survey.SAMPLE.replace("4,Bern,20", "4,Bern,21"));
    assertThat(survey.run("--data", sample).succeeded().err()).contains("other data");
  }

  @Test
  void filesFromAEuropeanWindowsGiveTheSameResults() throws IOException {
    survey.run().succeeded();
    Map<String, String> clean = survey.results().contents();
    Files.writeString(
        folder.resolve("sample.csv"),
        "Stichprobe;;;\r\n"
            + Survey.SAMPLE.replace(',', ';').replace('.', ',').replace("\n", "\r\n"),
        Charset.forName("windows-1252"));
    Files.writeString(
        Files.createDirectory(folder.resolve("census")).resolve("totals.txt"),
        "\ufeffRegion\tTOTAL\r\nZürich\t1.200,5\r\nBern\t3.000\r\n",
        UTF_16LE);
    Files.writeString(
        survey.plan(),
        "\ufeff" + Survey.PLAN.replace("totals.csv", "census\\totals.txt").replace("\n", "\r\n"),
        UTF_16LE);

    survey.run().succeeded();
    assertThat(survey.results().contents())
        .containsEntry("weights.csv", clean.get("weights.csv"))
        .containsEntry("estimates.csv", clean.get("estimates.csv"));
  }

  @Test
  void aPlanPastedWithNoBreakSpacesRuns() throws IOException {
    survey
        .with(
            "plan.yaml",
            Survey.PLAN.replace("  - ", "\u00a0\u00a0-\u00a0").replace(": {", ":\u00a0{"))
        .run()
        .succeeded();
    assertThat(survey.total()).isCloseTo(Survey.TOTAL, within(1e-8));
  }

  @Test
  void theOptionThatAMessageNamesSettlesTheDoubt() throws IOException {
    survey.with("totals.csv", "region;total\nZürich;1.200\nBern;3.000\n");
    String option = "input: {totals.csv/decimal: comma}";
    assertThat(survey.run().failedWith(2)).contains(option, "--decimal comma");

    survey.run("--decimal", "comma").succeeded();
    assertThat(survey.total()).isCloseTo(49200, within(1e-8));
    survey.with("plan.yaml", Survey.PLAN + option).run().succeeded();
    assertThat(survey.total()).isCloseTo(49200, within(1e-8));
  }

  @Test
  void aFormulaIsGuardedInEveryTableUnlessVerbatim() throws IOException {
    survey.with("sample.csv", Survey.SAMPLE.replace("Bern", "=A1"));
    survey.with("totals.csv", Survey.TOTALS.replace("Bern", "=A1")).run().succeeded();
    assertThat(survey.results().cell("weights", "id=3", "region")).isEqualTo("'=A1");
    assertThat(survey.results().contents().get("step-2-post-stratify.csv")).contains("'=A1");
    survey.run("--verbatim").succeeded();
    assertThat(survey.results().cell("weights", "id=3", "region")).isEqualTo("=A1");
  }

  @Test
  void resultsNeverReplaceAnInput() throws IOException {
    survey.run().succeeded();
    Map<String, String> before = survey.results().contents();
    assertThat(survey.run("--data", survey.out().resolve("weights.csv")).failedWith(2))
        .contains("would overwrite the input");
    assertThat(survey.results().contents()).isEqualTo(before);
  }

  @Test
  void aRowOfSumsIsReported() throws IOException {
    survey.with("sample.csv", Survey.SAMPLE + "Total,,61,37\n");
    survey.with("plan.yaml", "data: sample.csv\nsteps:\n  - design: {weight: w}\n");
    assertThat(survey.run().succeeded().err()).contains("the last row begins with 'Total'");
  }

  static Stream<Arguments> faults() {
    String plan = Survey.PLAN;
    return Stream.of(
        arguments("plan.yaml", "", "not a plan"),
        arguments("plan.yaml", plan.replace("{total: y}", "{total: y"), "not valid YAML"),
        arguments("plan.yaml", plan.replace("sample", "smaple"), "Did you mean 'sample.csv'?"),
        arguments("plan.yaml", plan.replace("sample.csv", "out"), "is a folder"),
        arguments(
            "plan.yaml",
            plan.replace("total: y", "total: z"),
            "Step 3 (estimate): there is no column 'z'"),
        arguments("plan.yaml", plan + "input: {decimals: comma}", "Did you mean 'decimal'?"),
        arguments("plan.yaml", plan + "input: {encoding: ansi}", "'encoding' cannot be 'ansi'"),
        arguments("sample.csv", "id,region,w,y\n", "no rows below the header"),
        arguments("sample.csv", Survey.SAMPLE + "5,Bern\n", "sample.csv: line 6: the row has 2"),
        arguments(
            "sample.csv",
            Survey.SAMPLE + "5,Bern,20,n/a\n",
            "row 5 (line 6 of sample.csv), column 'y'"),
        arguments("totals.csv", Survey.TOTALS.replace("Bern", "BERN"), "near match"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void aRefusalNamesItsCauseAndLeavesEarlierResults(String file, String text, String message)
      throws IOException {
    survey.run().succeeded();
    Map<String, String> before = survey.results().contents();
    assertThat(survey.with(file, text).run().failedWith(2)).contains(message);
    assertThat(survey.results().contents()).isEqualTo(before);
  }
}
