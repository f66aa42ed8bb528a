package org.counterweight.tests.knime.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.CommandLine;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.data.DataRow;

/** Exported workflows give the numbers of the command line. */
class TemplatesTest {
  static List<Path> examples() throws IOException {
    return plans(Build.root().resolve("examples"), 2);
  }

  /** The end-to-end cases, or those in the folder that {@code -Dplans} names. */
  private static List<Path> cases() throws IOException {
    Path usual = Build.root().resolve("tests/end-to-end/src/test/resources/cases");
    return plans(Path.of(System.getProperty("plans", usual.toString())), 4);
  }

  static List<Path> goodCases() throws IOException {
    return cases().stream().filter(plan -> !isRefused(plan)).toList();
  }

  static List<Path> refusedCases() throws IOException {
    return cases().stream().filter(TemplatesTest::isRefused).toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theTemplateOfAnExampleSurvivesSavingAndRunningAgain(Path plan) throws Exception {
    Comparison comparison = Comparison.with(plan);
    try (Workflow flow = Workflow.open(template(plan))) {
      for (FlowNode node : flow.nodes()) {
        assertThat(node.isConfigured()).as(node.container() + " " + node.message()).isTrue();
      }
      flow.execute();
      comparison.check(flow);

      flow.saveAndReload();
      assertThat(flow.nodes()).allMatch(FlowNode::isExecuted);
      comparison.check(flow);

      // The last step now reads its history from a table that was saved.
      List<FlowNode> steps = Comparison.stepNodes(flow);
      flow.manager().resetAndConfigureNode(steps.get(comparison.plan().steps().size() - 1).id());
      flow.execute();
      comparison.check(flow);

      flow.reset();
      assertThat(flow.nodes()).noneMatch(FlowNode::isExecuted);
      flow.execute();
      comparison.check(flow);
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void thePlanThatATemplateGivesBackMakesTheSameWeights(Path plan) throws Exception {
    Path weights = CommandLine.run(plan).resolve("weights.csv");
    try (Workflow flow = Workflow.open(template(plan))) {
      flow.execute();
      FlowNode last = flow.nodes().get(flow.nodes().size() - 1);
      assertThat(last.container().getName().equals("Weighting Report"))
          .isEqualTo(Files.exists(weights));
      if (Files.exists(weights)) {
        Path data = flow.manager().getContextV2().getExecutorInfo().getLocalWorkflowPath();
        Path back = data.resolve("data/plan.yaml");
        for (DataRow row : last.table(1)) {
          Files.writeString(back, row.getCell(0).toString());
        }
        assertThat(finalWeights(CommandLine.run(back).resolve("weights.csv")))
            .isEqualTo(finalWeights(weights));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("goodCases")
  void anExportedCaseGivesTheNumbersOfTheCommandLine(Path plan) throws Exception {
    try (Workflow flow = Workflow.open(CommandLine.export(plan))) {
      flow.execute();
      Comparison.with(plan).check(flow);
    }
  }

  @ParameterizedTest
  @MethodSource("refusedCases")
  void whatTheCommandLineRefusesIsRefusedByExportOrByANode(Path plan) throws Exception {
    Path workflow = Build.scratch().resolve("refused.knwf");
    CommandLine.Result export = CommandLine.call("export", plan, "--to", workflow);
    String said = export.output();
    if (export.status() == 0) {
      try (Workflow flow = Workflow.open(workflow)) {
        assertThat(flow.tryExecute()).isFalse();
        said =
            flow.nodes().stream().filter(n -> !n.isExecuted()).findFirst().orElseThrow().message();
      }
    } else {
      assertThat(export.status()).as(said).isEqualTo(2);
    }
    for (String line : Files.readAllLines(plan.resolveSibling("refusal.txt"))) {
      if (!line.isBlank()) {
        assertThat(said.toLowerCase(Locale.ROOT))
            .containsAnyOf(line.strip().toLowerCase(Locale.ROOT).split("\\|", -1));
      }
    }
  }

  private static Path template(Path plan) {
    String name = plan.getFileName().toString().replaceAll("^plan(?=[-.])", "");
    String file = plan.getParent().getFileName() + name.replaceAll("^(?![-.])", "-");
    return Build.root().resolve("templates/target/" + file.replace(".yaml", ".knwf"));
  }

  /** The last column, by its spelling, which tells every double apart. */
  private static List<String> finalWeights(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(line -> line.replaceAll(".*,", "")).toList();
  }

  private static boolean isRefused(Path plan) {
    return Files.exists(plan.resolveSibling("refusal.txt"));
  }

  private static List<Path> plans(Path folder, int depth) throws IOException {
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }
}
