package org.counterweight.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;

/** Any result table, shown from its layout alone. */
final class PlainTable {
  /** The characters that fit across a sheet. A wider table is continued below, with its keys. */
  private static final int PAPER_WIDTH = 100;

  private static final Set<String> SHARES = Set.of("cv", "cv_whole", "share", "gap");

  private PlainTable() {}

  static void write(Html html, String title, Output output) {
    Excerpt shown = Excerpt.first(output.table().rowCount(), html.detail().rows);
    if (output.table().has("cv") && output.table().has("target_cv")) {
      double[] cv = output.table().column("cv").numbers();
      double[] target = output.table().column("target_cv").numbers();
      shown =
          Excerpt.highest(
              IntStream.range(0, cv.length),
              html.detail().rows,
              row -> cv[row] / target[row],
              "those with the highest CV for their target");
    }
    write(html, title, output, shown, "rows");
  }

  static void write(Html html, String title, Output output, Excerpt shown, String plural) {
    List<Layout.Field> fields = output.layout().fields();
    int leading = 0;
    while (leading < fields.size() && identifies(fields.get(leading))) {
      leading++;
    }
    List<Layout.Field> keys = filled(output, fields.subList(0, leading), shown);
    List<Layout.Field> values = filled(output, fields.subList(leading, fields.size()), shown);
    html.element("h3", title);
    List<List<Layout.Field>> parts = split(output, keys, values, shown);
    boolean numbered =
        output.layout().placement() != Layout.Placement.OWN_ROWS
            || (keys.isEmpty() && parts.size() > 1 && shown.of() > 1);
    for (List<Layout.Field> part : parts) {
      Grid grid = new Grid(html, shown);
      if (numbered) {
        grid.text("Row", row -> Integer.toString(row + 1));
      }
      Stream.concat(keys.stream(), part.stream())
          .forEach(field -> add(grid, field, output.table().column(field.name())));
      grid.write();
    }
    shown.sayCut(html, plural, output.name());
  }

  /** Parts of about equal width that fit on paper. The two ends of an interval stay together. */
  private static List<List<Layout.Field>> split(
      Output output, List<Layout.Field> keys, List<Layout.Field> values, Excerpt shown) {
    int taken = keys.stream().mapToInt(key -> width(output, key, shown)).sum();
    int room = Math.max(PAPER_WIDTH / 3, PAPER_WIDTH - taken);
    int[] widths = values.stream().mapToInt(field -> width(output, field, shown)).toArray();
    int total = Arrays.stream(widths).sum();
    double even = total / Math.ceil((double) total / room);
    List<List<Layout.Field>> parts = new ArrayList<>();
    int first = 0;
    int used = 0;
    for (int j = 0; j < widths.length; j++) {
      String name = values.get(j).name();
      int needed = name.equals("ci_low") ? 2 * widths[j] : widths[j];
      if (j > first && !name.equals("ci_high") && (used >= even || used + needed > room)) {
        parts.add(values.subList(first, j));
        first = j;
        used = 0;
      }
      used += widths[j];
    }
    parts.add(values.subList(first, widths.length));
    return parts;
  }

  /** About how many characters a column needs, if its heading and its labels are wrapped. */
  private static int width(Output output, Layout.Field field, Excerpt shown) {
    Column column = output.table().column(field.name());
    IntStream cells =
        Arrays.stream(shown.rows())
            .map(
                row ->
                    field.type() == Column.Type.TEXT
                        ? column.categories().text(row).length()
                        : Figures.number(column.numbers()[row]).length());
    IntStream words = Arrays.stream(field.name().split("_", -1)).mapToInt(String::length);
    return 2 + Math.min(20, IntStream.concat(cells, words).reduce(5, Math::max));
  }

  private static boolean identifies(Layout.Field field) {
    return field.type() == Column.Type.TEXT || field.name().equals("wave");
  }

  /** Leaves out the columns that have nothing to show. */
  private static List<Layout.Field> filled(
      Output output, List<Layout.Field> fields, Excerpt shown) {
    return fields.stream()
        .filter(
            field -> {
              Column column = output.table().column(field.name());
              return Arrays.stream(shown.rows())
                  .anyMatch(
                      row ->
                          field.type() == Column.Type.TEXT
                              ? column.categories().codes()[row] != Categories.MISSING
                              : !Double.isNaN(column.numbers()[row]));
            })
        .toList();
  }

  private static void add(Grid grid, Layout.Field field, Column column) {
    String name = field.name();
    if (field.type() == Column.Type.TEXT) {
      IntFunction<String> text = column.categories()::text;
      grid.text(
          field.key() ? name : Titles.spelt(name),
          row -> field.key() && text.apply(row).isEmpty() ? "(all)" : text.apply(row));
      return;
    }
    double[] values = column.numbers();
    if (field.type() == Column.Type.COUNT) {
      grid.count(Titles.spelt(name), row -> values[row]);
    } else if (SHARES.contains(name)
        || name.endsWith("_cv")
        || name.endsWith("_rate")
        || name.endsWith("_share")
        || name.endsWith("_fraction")) {
      grid.percent(Titles.spelt(name), row -> values[row]);
    } else {
      grid.number(Titles.spelt(name), row -> values[row]);
    }
  }
}
