package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataTable;

/** A small table of Java values, which can be given to KNIME and to the core. */
record Rows(List<Map<String, Object>> rows) {
  static final int SURVEY_SIZE = 240;

  /**
   * A made-up survey: 4 strata of 6 clusters of 10 rows. Two rows in three responded, half of the
   * others were followed up, and most of those answered.
   */
  static Rows survey() {
    Random random = new Random(7);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int k = 0; k < SURVEY_SIZE; k++) {
      int stratum = k / 60;
      boolean responded = k % 3 != 0;
      boolean followed = k % 6 == 0;
      double x = 5 + 10 * random.nextDouble();
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("id", k + 1);
      row.put("stratum", "s" + stratum);
      row.put("psu", k / 10 % 6);
      row.put("half", k / 30 % 2);
      row.put("household", k / 2);
      row.put("w", 10.0 * (stratum + 1));
      row.put("p", 0.1 / (stratum + 1));
      row.put("units", 600 * (stratum + 1));
      row.put("psus", 30 * (stratum + 1));
      row.put("psu_size", 20);
      row.put("sex", k / 6 % 2 == 0 ? "f" : "m");
      row.put("sex_size", 300 * (stratum + 1));
      row.put("region", List.of("north", "south", "west").get(random.nextInt(3)));
      row.put("responded", responded);
      row.put("status", responded ? "I" : List.of("R", "R", "NE", "UH").get(k / 3 % 4));
      row.put("followed", followed ? 1 : 0);
      row.put("marked", k % 2 == 0 ? "yes" : "no");
      row.put("wave", followed ? 1 : 2);
      row.put("answered", followed && k % 30 != 0 ? 1 : 0);
      row.put("take_all", k % 80 == 1 ? 1 : 0);
      row.put("half_chance", 0.5);
      row.put("early", 0.4 + x / 40);
      row.put("x", x);
      row.put("x_mean", 10.0);
      row.put("y", 3 * x + (responded ? 0 : 6) + 4 * random.nextGaussian());
      rows.add(row);
    }
    return new Rows(rows);
  }

  /** The rows that a plan gives in place. */
  static Rows of(Object list) {
    return new Rows(((List<?>) list).stream().map(Plans::map).toList());
  }

  /** A copy with one cell changed. The empty string makes it missing. */
  Rows with(int row, String column, Object value) {
    List<Map<String, Object>> copy = new ArrayList<>(rows);
    copy.set(row, new LinkedHashMap<>(rows.get(row)));
    copy.get(row).put(column, value);
    return new Rows(copy);
  }

  /** Adds a node that gives the rows, with keys that are not KNIME's own. */
  Port addTo(Workflow flow) throws Exception {
    DataTableSpec spec = spec();
    List<DataRow> keyed = new ArrayList<>();
    for (Map<String, Object> row : rows) {
      keyed.add(
          new DefaultRow(
              "unit " + (rows.size() - keyed.size()),
              spec.stream()
                  .map(c -> cell(row.getOrDefault(c.getName(), ""), c.getType()))
                  .toList()));
    }
    return flow.table(spec, keyed).out(0);
  }

  DataTableSpec spec() {
    return new DataTableSpec(
        names().stream()
            .map(name -> new DataColumnSpecCreator(name, type(name)).createSpec())
            .toArray(DataColumnSpec[]::new));
  }

  /** The rows as text, the way that the command line reads them from a file. */
  Table asText() {
    return Table.of(
        names().stream()
            .map(
                name ->
                    Column.ofText(
                        name,
                        rows.stream()
                            .map(row -> Options.textOf(row.getOrDefault(name, "")))
                            .toList()))
            .toList());
  }

  static List<DataCell> cells(BufferedDataTable table, String column) {
    int index = table.getDataTableSpec().findColumnIndex(column);
    assertThat(index).as("index of " + column).isNotNegative();
    return list(table).stream().map(row -> row.getCell(index)).toList();
  }

  static double[] numbers(BufferedDataTable table, String column) {
    return cells(table, column).stream()
        .mapToDouble(cell -> cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue())
        .toArray();
  }

  static List<DataRow> list(BufferedDataTable table) {
    List<DataRow> list = new ArrayList<>();
    table.forEach(list::add);
    return list;
  }

  private List<String> names() {
    return rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
  }

  private DataType type(String name) {
    Set<Class<?>> classes = new HashSet<>();
    for (Map<String, Object> row : rows) {
      Object value = row.getOrDefault(name, "");
      if (!value.equals("")) {
        classes.add(value.getClass());
      }
    }
    if (classes.contains(String.class)) {
      return StringCell.TYPE;
    }
    if (classes.contains(Boolean.class)) {
      return BooleanCell.TYPE;
    }
    if (classes.contains(Double.class)) {
      return DoubleCell.TYPE;
    }
    return classes.contains(Long.class) ? LongCell.TYPE : IntCell.TYPE;
  }

  private static DataCell cell(Object value, DataType type) {
    if (value.equals("")) {
      return DataType.getMissingCell();
    }
    if (value instanceof Boolean yes) {
      return yes ? BooleanCell.TRUE : BooleanCell.FALSE;
    }
    if (type.equals(StringCell.TYPE)) {
      return new StringCell(value.toString());
    }
    Number number = (Number) value;
    if (type.equals(DoubleCell.TYPE)) {
      return new DoubleCell(number.doubleValue());
    }
    return type.equals(LongCell.TYPE)
        ? new LongCell(number.longValue())
        : new IntCell(number.intValue());
  }
}
