package org.counterweight.tests.knime.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.StepKind;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.CommandLine;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;

/** Holds every table and weight of an exported workflow to the files of the command line. */
public record Comparison(Plan plan, Path results) {
  private static final double TOLERANCE = 1e-12;

  public static Comparison with(Path planFile) throws Exception {
    return new Comparison(CommandLine.read(planFile), CommandLine.run(planFile));
  }

  /** Our nodes, which are numbered in the order of the plan's steps. */
  static List<FlowNode> stepNodes(Workflow flow) {
    List<String> factories = Build.factories();
    return flow.nodes().stream()
        .filter(node -> factories.contains(node.container().getNode().getFactory().getFactoryId()))
        .toList();
  }

  public void check(Workflow flow) throws IOException {
    List<PlanStep> steps = plan.steps();
    List<FlowNode> nodes = stepNodes(flow);
    assertThat(nodes).hasSizeGreaterThanOrEqualTo(steps.size());
    for (int i = 0; i < steps.size(); i++) {
      PlanStep step = steps.get(i);
      FlowNode node = nodes.get(i);
      Optional<String> weights = step.weightColumn(steps.subList(0, i));
      if (weights.isPresent()) {
        checkWeights(node.table(0), weights.get());
      }
      // A port whose table the options do not ask for has no columns.
      int first = step.kind().role() == StepKind.Role.TABLES ? 0 : 1;
      List<BufferedDataTable> tables =
          IntStream.range(first, node.container().getNrOutPorts() - 1)
              .mapToObj(node::table)
              .filter(table -> table.getDataTableSpec().getNumColumns() > 0)
              .toList();
      List<Layout> layouts = step.layouts(steps.subList(0, i));
      assertThat(tables).as("tables of step " + (i + 1)).hasSameSizeAs(layouts);
      int port = 0;
      for (Layout layout : layouts) {
        int passedOn =
            layout.placement() == Layout.Placement.OWN_ROWS
                ? 0
                : inputWidth(node) + (weights.isPresent() ? 1 : 0);
        checkTable(tables.get(port++), passedOn, layout.name() + ".csv");
      }
    }
  }

  private static int inputWidth(FlowNode node) {
    var connection = node.manager().getIncomingConnectionFor(node.id(), 1);
    return new FlowNode(node.manager(), connection.getSource())
        .spec(connection.getSourcePort() - 1)
        .getNumColumns();
  }

  private void checkWeights(BufferedDataTable table, String name) throws IOException {
    List<CSVRecord> file = read("weights.csv");
    int column = table.getDataTableSpec().findColumnIndex(name);
    checkCells(table, column, file, file.get(0).toList().indexOf(name), 1, "weights.csv");
  }

  /** Compares the columns after those that the node only passes on. They end the file too. */
  private void checkTable(BufferedDataTable table, int passedOn, String name) throws IOException {
    List<CSVRecord> file = read(name);
    List<String> header = file.get(0).toList();
    List<String> names = List.of(table.getDataTableSpec().getColumnNames());
    int count = names.size() - passedOn;
    int first = passedOn == 0 ? 0 : header.size() - count;
    assertThat(names.subList(passedOn, names.size()))
        .as(name)
        .isEqualTo(header.subList(first, header.size()));
    checkCells(table, passedOn, file, first, count, name);
  }

  private static void checkCells(
      BufferedDataTable table,
      int column,
      List<CSVRecord> file,
      int field,
      int count,
      String name) {
    assertThat(table.size()).as("rows of " + name).isEqualTo(file.size() - 1);
    try (CloseableRowIterator rows = table.iterator()) {
      for (int k = 1; rows.hasNext(); k++) {
        DataRow row = rows.next();
        for (int j = 0; j < count; j++) {
          DataCell cell = row.getCell(column + j);
          String expected = file.get(k).get(field + j);
          if (!matches(cell, expected)) {
            throw new AssertionError(
                "%s, row %d, column %s: KNIME has '%s', the command line '%s'"
                    .formatted(name, k, file.get(0).get(field + j), cell, expected));
          }
        }
      }
    }
  }

  private static boolean matches(DataCell cell, String expected) {
    if (cell.isMissing() || expected.isEmpty()) {
      return cell.isMissing() && expected.isEmpty();
    }
    if (cell instanceof DoubleValue number) {
      double actual = number.getDoubleValue();
      double value = Double.parseDouble(expected.replaceAll("Inf$", "Infinity"));
      return actual == value || Math.abs(actual - value) <= TOLERANCE * Math.abs(value);
    }
    // The command line marks text that a spreadsheet would take for a formula.
    return expected.equals(cell.toString()) || expected.equals("'" + cell);
  }

  private List<CSVRecord> read(String name) throws IOException {
    String text = Files.readString(results.resolve(name)).replace("\uFEFF", "");
    try (CSVParser parser = CSVParser.parse(text, CSVFormat.RFC4180)) {
      return parser.getRecords();
    }
  }
}
