package org.counterweight.tests.knime.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.CommandLine;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataTable;

/** Awkward files reach the nodes through KNIME's CSV Reader as the command line reads them. */
class ExportedDataTest {
  private static final String SAMPLE =
      """
      région;w;y <%%00010&>;km;note;postcode;id
      01;1,5;10;1;"a ""b""; c";0123;12345678901234567890
      01;2,5;NA;2;"two
      lines";0456;12345678901234567891
      1;3,25;30;3;#no comment;1000;12345678901234567892
      1;4;45;4;;2000;12345678901234567893
      NA;5;50;5;=1+1;3000;12345678901234567894
      NA;6;70;7;日本;4000;12345678901234567895
      """;
  private static final String PLAN =
      """
      data: sample.csv
      steps:
        - design: {weight: W, strata: [région]}
        - post-stratify:
            totals: [{région: "01", total: 10}, {région: "1", total: 20}, {région: NA, total: 30}]
        - estimate: {mean: ["y <%%00010&>"], ratio: [km/w], by: [région]}
      """;

  @Test
  void codesStayTextAndNumbersLoseNothing() throws Exception {
    Path plan = plan(SAMPLE);
    try (Workflow flow = Workflow.open(CommandLine.export(plan))) {
      flow.execute();
      BufferedDataTable sample = flow.nodes().get(0).table(0);
      assertThat(sample.getDataTableSpec().stream().map(column -> column.getType()))
          .containsExactly(
              StringCell.TYPE,
              DoubleCell.TYPE,
              IntCell.TYPE,
              IntCell.TYPE,
              StringCell.TYPE,
              StringCell.TYPE,
              StringCell.TYPE);
      assertThat(cells(sample, 0)).containsExactly("01", "01", "1", "1", "NA", "NA");
      assertThat(cells(sample, 1)).containsExactly("1.5", "2.5", "3.25", "4.0", "5.0", "6.0");
      assertThat(cells(sample, 2)).containsExactly("10", "?", "30", "45", "50", "70");
      assertThat(cells(sample, 4))
          .containsExactly("a \"b\"; c", "two\nlines", "#no comment", "?", "=1+1", "日本");
      assertThat(cells(sample, 5)).startsWith("0123");
      assertThat(cells(sample, 6)).startsWith("12345678901234567890");
      Comparison.with(plan).check(flow);
    }
  }

  @Test
  void theComparisonNoticesADifferenceInTheTenthDigit() throws Exception {
    Comparison other = Comparison.with(plan(SAMPLE.replace(";45;", ";45,00000001;")));
    try (Workflow flow = Workflow.open(CommandLine.export(plan(SAMPLE)))) {
      flow.execute();
      assertThatThrownBy(() -> other.check(flow)).hasMessageContaining("estimates.csv, row");
    }
  }

  @Test
  void aReplacedFileWithItsColumnsInAnotherOrderIsRefused() throws Exception {
    try (Workflow flow = Workflow.open(CommandLine.export(plan(SAMPLE)))) {
      Path workflow = flow.manager().getContextV2().getExecutorInfo().getLocalWorkflowPath();
      Path file = workflow.resolve("data/sample.csv");
      Files.writeString(
          file,
          Files.readString(file).replace("\"y <%%00010&>\",\"km\"", "\"km\",\"y <%%00010&>\""));
      FlowNode reader = flow.nodes().get(0);
      assertThat(flow.tryExecute()).isFalse();
      assertThat(reader.isExecuted()).isFalse();
    }
  }

  private static Path plan(String sample) throws IOException {
    Path folder = Build.scratch();
    Files.writeString(folder.resolve("sample.csv"), sample);
    return Files.writeString(folder.resolve("plan.yaml"), PLAN);
  }

  private static List<String> cells(BufferedDataTable table, int column) {
    List<String> cells = new ArrayList<>();
    for (DataRow row : table) {
      cells.add(row.getCell(column).toString());
    }
    return cells;
  }
}
