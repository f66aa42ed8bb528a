package org.counterweight.tests.knime.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.RowKey;
import org.knime.core.data.StringValue;
import org.knime.core.data.container.AbstractCellFactory;
import org.knime.core.data.container.ColumnRearranger;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.v2.RowCursor;
import org.knime.core.data.v2.RowRead;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeSettings;

/**
 * Times each weighting node of a chain against a bare pass over the same input, which reads the
 * same columns and appends one. The two alternate, and the medians are compared. Not run by
 * default.
 *
 * <p>Properties: {@code rows}; {@code rounds}; {@code memory}, KNIME's memory policy for all
 * tables: CacheOnDisc, or CacheSmallInMemory, under which KNIME keeps a table in memory while there
 * is room.
 */
class NodeBenchmark {
  private static final int ROWS = Integer.getInteger("rows", 1_000_000);
  private static final int ROUNDS = Integer.getInteger("rounds", 5);
  private static final String MEMORY = System.getProperty("memory", "CacheOnDisc");
  private static final int COLUMNS = 20;
  private static final int REGIONS = 20;
  private static final String OURS = "org.counterweight.knime.";

  @Test
  void timeTheWeightingNodes() throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode sample = stored(flow.scripted(spec(), (none, context) -> sample(context)));
      System.out.printf(
          Locale.ROOT, "%,d rows, %d columns, %s, median of %d%n", ROWS, COLUMNS, MEMORY, ROUNDS);
      System.out.printf("%-22s %9s %9s %6s%n", "node", "node s", "bare s", "ratio");

      FlowNode design =
          flow.add(OURS + "design.surveydesign.SurveyDesignNodeFactory", sample.out(0))
              .configure(
                  model -> {
                    model.addString("weight", "w");
                    model.addStringArray("strata", "stratum");
                    model.addStringArray("clusters", "psu");
                  });
      List<String> read = new ArrayList<>(List.of("w", "stratum", "psu"));
      compare(flow, design, sample.out(0), read);

      FlowNode classes =
          flow.add(OURS + "weightingclass.weightingclass.WeightingClassNodeFactory", design.out(0))
              .configure(
                  model -> {
                    model.addString("response", "responded");
                    model.addStringArray("classes", "region");
                  });
      read.addAll(List.of("weight_1_design", "responded", "region"));
      compare(flow, classes, design.out(0), read);

      FlowNode calibration =
          flow.add(
                  OURS + "calibration.gregcalibration.GregCalibrationNodeFactory",
                  classes.out(0),
                  totals(flow).out(0))
              .configure(model -> model.addString("method", "RAKING"));
      read.set(read.indexOf("weight_1_design"), "weight_2_weighting_class");
      read.add("sex");
      compare(flow, calibration, classes.out(0), read);
    }
  }

  private static void compare(Workflow flow, FlowNode node, Port input, List<String> columns)
      throws Exception {
    FlowNode bare = flow.scripted(null, (in, context) -> barePass(in[0], columns, context), input);
    stored(node);
    stored(bare);
    flow.execute();
    double[] ofNode = new double[ROUNDS];
    double[] ofBare = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ofBare[round] = seconds(flow, bare);
      ofNode[round] = seconds(flow, node);
    }
    flow.manager().removeNode(bare.id());
    System.out.printf(
        Locale.ROOT,
        "%-22s %9.2f %9.2f %6.2f%n",
        node.container().getName(),
        median(ofNode),
        median(ofBare),
        median(ofNode) / median(ofBare));
  }

  private static double seconds(Workflow flow, FlowNode node) throws InterruptedException {
    flow.manager().resetAndConfigureNode(node.id());
    System.gc();
    long start = System.nanoTime();
    flow.manager().executeUpToHere(node.id());
    flow.await();
    long end = System.nanoTime();
    assertThat(node.table(0).size()).isEqualTo(ROWS);
    return (end - start) / 1e9;
  }

  private static BufferedDataTable barePass(
      BufferedDataTable table, List<String> columns, ExecutionContext context)
      throws CanceledExecutionException {
    DataTableSpec spec = table.getDataTableSpec();
    int[] indices = columns.stream().mapToInt(spec::findColumnIndex).sorted().toArray();
    double[] sums = new double[ROWS];
    try (RowCursor cursor = table.cursor(TableFilter.materializeCols(indices))) {
      for (int k = 0; cursor.canForward(); k++) {
        RowRead row = cursor.forward();
        for (int index : indices) {
          Object value = row.getValue(index);
          sums[k] +=
              value instanceof DoubleValue number
                  ? number.getDoubleValue()
                  : ((StringValue) value).getStringValue().length();
        }
      }
    }
    ColumnRearranger rearranger = new ColumnRearranger(spec);
    rearranger.append(
        new AbstractCellFactory(column("sum", DoubleCell.TYPE)) {
          @Override
          public DataCell[] getCells(DataRow row, long index) {
            return new DataCell[] {new DoubleCell(sums[(int) index])};
          }
        });
    return context.createColumnRearrangeTable(table, rearranger, context);
  }

  private static FlowNode stored(FlowNode node) throws Exception {
    NodeSettings all = new NodeSettings("node");
    node.manager().saveNodeSettings(node.id(), all);
    all.addNodeSettings("internal_node_subsettings").addString("memory_policy", MEMORY);
    node.manager().loadNodeSettings(node.id(), all);
    return node;
  }

  private static DataTableSpec spec() {
    List<DataColumnSpec> columns = new ArrayList<>();
    columns.add(column("w", DoubleCell.TYPE));
    Arrays.asList("stratum", "psu", "responded").forEach(n -> columns.add(column(n, IntCell.TYPE)));
    Arrays.asList("region", "sex").forEach(name -> columns.add(column(name, StringCell.TYPE)));
    while (columns.size() < COLUMNS) {
      columns.add(column("y" + columns.size(), DoubleCell.TYPE));
    }
    return new DataTableSpec(columns.toArray(DataColumnSpec[]::new));
  }

  private static BufferedDataTable sample(ExecutionContext context) {
    Random random = new Random(1);
    BufferedDataContainer table = context.createDataContainer(spec());
    for (long k = 0; k < ROWS; k++) {
      List<DataCell> cells = new ArrayList<>();
      cells.add(new DoubleCell(50 + 100 * random.nextDouble()));
      cells.add(new IntCell(random.nextInt(100)));
      cells.add(new IntCell(random.nextInt(100)));
      cells.add(new IntCell(random.nextDouble() < 0.7 ? 1 : 0));
      cells.add(new StringCell("region " + random.nextInt(REGIONS)));
      cells.add(new StringCell(random.nextBoolean() ? "f" : "m"));
      while (cells.size() < COLUMNS) {
        cells.add(new DoubleCell(random.nextGaussian()));
      }
      table.addRowToTable(new DefaultRow(RowKey.createRowKey(k), cells));
    }
    table.close();
    return table.getTable();
  }

  private static FlowNode totals(Workflow flow) throws Exception {
    double population = 104.0 * ROWS;
    List<DataCell[]> rows = new ArrayList<>();
    for (int region = 0; region < REGIONS; region++) {
      rows.add(total("region", "region " + region, population / REGIONS));
    }
    rows.add(total("sex", "f", 0.52 * population));
    rows.add(total("sex", "m", 0.48 * population));
    return flow.table(
        new DataTableSpec(
            column("variable", StringCell.TYPE),
            column("category", StringCell.TYPE),
            column("total", DoubleCell.TYPE)),
        rows.toArray(DataCell[][]::new));
  }

  private static DataCell[] total(String variable, String category, double total) {
    return new DataCell[] {
      new StringCell(variable), new StringCell(category), new DoubleCell(total)
    };
  }

  private static DataColumnSpec column(String name, DataType type) {
    return new DataColumnSpecCreator(name, type).createSpec();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
