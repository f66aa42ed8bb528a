package org.counterweight.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Categories;

/** A table on the page. Its columns are added one by one, each as a function of the row. */
final class Grid {
  /** Labels up to this length are never broken inside a word. */
  private static final int UNBROKEN = 20;

  private record Field(String heading, String style, IntConsumer cell) {}

  private final Html html;
  private final int[] rows;
  private final List<Field> fields = new ArrayList<>();
  private IntFunction<String> group = row -> "";

  Grid(Html html, Excerpt shown) {
    this.html = html;
    this.rows = shown.rows();
  }

  /** A column whose cells write themselves. */
  Grid field(String heading, String style, IntConsumer cell) {
    fields.add(new Field(heading, style, cell));
    return this;
  }

  Grid text(String heading, IntFunction<String> label) {
    boolean brief = Arrays.stream(rows).allMatch(row -> label.apply(row).length() <= UNBROKEN);
    return field(heading, brief ? "label brief" : "label", row -> html.label(label.apply(row)));
  }

  /** The columns that the user named, such as classes or domains. */
  Grid keys(Output output) {
    for (Layout.Field field : output.layout().fields()) {
      if (field.key()) {
        Categories labels = output.table().categories(field.name());
        text(field.name(), labels::text);
      }
    }
    return this;
  }

  /** A column of numbers that are already written out. */
  Grid figure(String heading, IntFunction<String> figure) {
    return field(heading, "n", row -> html.text(figure.apply(row)));
  }

  Grid count(String heading, IntToDoubleFunction value) {
    return figure(heading, row -> Figures.count(value.applyAsDouble(row)));
  }

  /** Numbers with the same decimals, unless their sizes are too far apart for that. */
  Grid number(String heading, IntToDoubleFunction value) {
    double[] sizes = sizes(value);
    boolean whole = Arrays.stream(sizes).allMatch(size -> size == Math.rint(size));
    int forLargest = Figures.decimals(Arrays.stream(sizes).max().orElse(0), 4);
    int forSmallest = Figures.decimals(Arrays.stream(sizes).min().orElse(0), 3);
    int decimals = whole ? 0 : Math.max(forLargest, forSmallest);
    return figure(
        heading,
        row ->
            decimals > forLargest + 2
                ? Figures.number(value.applyAsDouble(row))
                : Figures.fixed(value.applyAsDouble(row), decimals));
  }

  /** Shares as per cent, with a second or third decimal if the column is small throughout. */
  Grid percent(String heading, IntToDoubleFunction share) {
    double largest = 100 * Arrays.stream(sizes(share)).max().orElse(0);
    int decimals = largest >= 10 || largest < 5e-4 ? 1 : largest >= 0.1 ? 2 : 3;
    return figure(heading, row -> Figures.percent(share.applyAsDouble(row), decimals));
  }

  Grid plot(String heading, IntConsumer mark) {
    return field(heading, "mark", mark);
  }

  /** Puts a heading above each run of rows with the same name. */
  Grid groupedBy(IntFunction<String> name) {
    group = name;
    return this;
  }

  void write() {
    html.open("div", "class", rows.length <= 12 ? "table whole" : "table");
    html.open("table").open("thead").open("tr");
    fields.forEach(field -> html.open("th", "class", field.style).label(field.heading).close());
    html.close().close().open("tbody");
    String current = "";
    for (int row : rows) {
      String name = group.apply(row);
      if (!name.equals(current)) {
        current = name;
        html.open("tr", "class", "group").open("th", "colspan", fields.size());
        html.label(name).close().close();
      }
      html.open("tr");
      for (Field field : fields) {
        html.open("td", "class", field.style);
        field.cell.accept(row);
        html.close();
      }
      html.close();
    }
    html.close().close().close();
  }

  private double[] sizes(IntToDoubleFunction value) {
    return Arrays.stream(rows)
        .mapToDouble(value)
        .map(Math::abs)
        .filter(size -> size > 0 && Double.isFinite(size))
        .toArray();
  }
}
