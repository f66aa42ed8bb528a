package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepKinds;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.BufferedDataTable;

/** Holds the dialogs and the plans together: the same options, defaults and results. */
class PlanParityTest {
  static List<Plans.Example> examples() {
    return Plans.all();
  }

  static List<StepKind> kinds() {
    return StepKinds.all();
  }

  @Test
  void everyStepHasItsNodeAndTheReportHasOneMore() {
    assertThat(Build.factories())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(SurveyNode.values()).map(SurveyNode::factory).toList());
    assertThat(
            Stream.of(SurveyNode.values())
                .map(SurveyNode::kind)
                .filter(kind -> !kind.equals("report")))
        .containsExactlyInAnyOrderElementsOf(kinds().stream().map(StepKind::name).toList());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theDialogAndThePortsHoldExactlyTheOptionsOfTheStep(StepKind kind) throws Exception {
    SurveyNode node = SurveyNode.of(kind.name());
    Set<String> offered = new TreeSet<>();
    try (Workflow flow = Workflow.create()) {
      for (String key : flow.add(node.factory()).settings()) {
        offered.add(
            key.replaceAll("_is_present$|Lower|Upper|(?<=^estimatedTotals|^calibratedOn).+", ""));
      }
    }
    offered.remove("weightColumn");
    node.tableOptions().forEach(option -> offered.add(Wiring.key(option)));
    assertThat(offered)
        .containsExactlyInAnyOrderElementsOf(kind.options().stream().map(Wiring::key).toList());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theExamplesSetEveryOption(StepKind kind) {
    assertThat(
            examples().stream()
                .flatMap(example -> example.steps().stream())
                .filter(step -> step.node().kind().equals(kind.name()))
                .flatMap(step -> step.options().keySet().stream()))
        .containsAll(kind.options());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void nodesGiveWhatThePlanGives(Plans.Example example) throws Exception {
    Plan plan = example.plan();
    Run run = Run.start(example.data().asText());
    try (Workflow flow = Workflow.create()) {
      List<FlowNode> nodes = Wiring.chain(flow, example.data().addTo(flow), example.steps());
      flow.execute();
      for (int i = 0; i < nodes.size(); i++) {
        run = run.then(plan.steps().get(i), Progress.NONE);
        assertSameResult(nodes.get(i), run);
      }
    }
  }

  private static void assertSameResult(FlowNode node, Run run) {
    StepResult result = run.last();
    int port = 0;
    if (result.step().kind().role() != StepKind.Role.TABLES) {
      BufferedDataTable sample = node.table(port++);
      result.weights().ifPresent(weights -> assertSameColumn(sample, weights, result));
      // The history lists every option with its default, so a dialog's other default shows here.
      String latest = run.weights().get(run.weights().size() - 1).name();
      assertThat(
              steps(
                  sample
                      .getDataTableSpec()
                      .getColumnSpec(latest)
                      .getProperties()
                      .getProperty("counterweight.history")))
          .isEqualTo(steps(run.history().orElseThrow().text()));
    }
    List<BufferedDataTable> tables =
        IntStream.range(port, node.container().getNrOutPorts() - 1)
            .mapToObj(node::table)
            .filter(table -> table.getDataTableSpec().getNumColumns() > 0)
            .toList();
    assertThat(tables).as(result.place()).hasSameSizeAs(result.tables());
    for (int i = 0; i < tables.size(); i++) {
      for (Column column : result.tables().get(i).table().columns()) {
        assertSameColumn(tables.get(i), column, result);
      }
    }
    assertThat(node.message().lines()).as(result.place()).hasSameSizeAs(result.warnings());
  }

  private static String steps(String history) {
    return history.substring(0, history.indexOf("checks:"));
  }

  private static void assertSameColumn(BufferedDataTable table, Column column, StepResult result) {
    String place = result.place() + ", column " + column.name();
    if (column.type() == Column.Type.TEXT) {
      assertThat(
              Rows.cells(table, column.name()).stream()
                  .map(cell -> cell.isMissing() ? "" : cell.toString()))
          .as(place)
          .containsExactlyElementsOf(
              IntStream.range(0, column.size()).mapToObj(column.categories()::text).toList());
    } else {
      assertThat(Rows.numbers(table, column.name())).as(place).isEqualTo(column.numbers());
    }
  }
}
