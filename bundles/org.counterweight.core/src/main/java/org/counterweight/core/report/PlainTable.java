package org.counterweight.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;

/** Any result table, shown from its layout alone. */
final class PlainTable {
  /** What fits across a sheet of paper. A wider table is continued below, with its keys again. */
  private static final int MOST_COLUMNS = 10;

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
    int room = Math.max(3, MOST_COLUMNS - keys.size());
    int parts = Math.max(1, (values.size() + room - 1) / room);
    for (int part = 0; part < parts; part++) {
      Grid grid = new Grid(html, shown);
      if (keys.isEmpty() && parts > 1 && shown.of() > 1) {
        grid.text("Row", row -> Integer.toString(row + 1));
      }
      List<Layout.Field> across = new ArrayList<>(keys);
      across.addAll(
          values.subList(part * values.size() / parts, (part + 1) * values.size() / parts));
      across.forEach(field -> add(grid, field, output.table().column(field.name())));
      grid.write();
    }
    shown.sayCut(html, plural, output.name());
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
        || name.endsWith("_fraction")) {
      grid.percent(Titles.spelt(name), row -> values[row]);
    } else {
      grid.number(Titles.spelt(name), row -> values[row]);
    }
  }
}
