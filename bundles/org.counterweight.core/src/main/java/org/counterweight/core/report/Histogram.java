package org.counterweight.core.report;

import java.util.Arrays;
import java.util.Optional;

/** The plot of a step's weights or factors. */
final class Histogram {
  private static final int WIDTH = 440;
  private static final double LEFT = 52;
  private static final double RIGHT = WIDTH - 18;
  private static final double TOP = 8;
  private static final double BASE = 112;
  private static final double BIN = (RIGHT - LEFT) / Distribution.BINS;

  private Histogram() {}

  /**
   * Writes the figure.
   *
   * @param noun "weight" or "factor"
   * @param before the bins of the step before, on the same axis, which are drawn as an outline
   */
  static void write(
      Html html, String noun, Weights.Spread spread, Optional<Distribution.Bins> before) {
    Distribution values = spread.values();
    Axis axis = spread.bins().axis();
    String title = "Rows by " + noun;
    html.open("figure", "class", noun).open("figcaption").element("b", title);
    if (values.isConstant()) {
      html.close()
          .note(
              values.count() == 0
                  ? "No row has a " + noun + "."
                  : "The "
                      + noun
                      + " is "
                      + Figures.brief(values.min())
                      + " in every row that has one.")
          .close();
      return;
    }
    html.text(axis.isLogarithmic() ? " (log scale)" : "");
    if (before.isPresent()) {
      html.open("span", "class", "legend");
      Marks.key(html, "outline", "before");
      Marks.key(html, "bar", "after");
      html.close();
    }
    html.close().plot(WIDTH, (int) BASE + 22, title);
    int most = Math.max(tallest(spread.bins()), before.map(Histogram::tallest).orElse(0));
    Axis rows = Axis.covering(0, Math.max(most, 6));
    for (double tick : rows.ticks()) {
      double y = rows.place(tick, BASE, TOP);
      html.line(tick == 0 ? "axis" : "grid", LEFT, y, RIGHT, y);
      html.words("end", LEFT - 6, y + 4, rows.name(tick));
    }
    for (double tick : axis.ticks()) {
      double x = axis.place(tick, LEFT, RIGHT);
      html.line("axis", x, BASE, x, BASE + 4).words("middle", x, BASE + 17, axis.name(tick));
    }
    html.shape("path", "class", "bar", "d", bars(spread.bins().counts(), rows));
    before.ifPresent(
        bins -> html.shape("path", "class", "outline", "d", outline(bins.counts(), rows)));
    html.close();
    html.note(
        "Least "
            + Figures.number(values.min())
            + " · median "
            + Figures.number(spread.bins().median())
            + " · greatest "
            + Figures.number(values.max()));
    html.close();
  }

  private static int tallest(Distribution.Bins bins) {
    return Arrays.stream(bins.counts()).max().orElse(0);
  }

  /** A single extreme row still gets a bar that can be seen. */
  private static String top(int count, Axis rows) {
    return Html.coordinate(count == 0 ? BASE : Math.min(BASE - 2, rows.place(count, BASE, TOP)));
  }

  private static String bars(int[] counts, Axis rows) {
    StringBuilder path = new StringBuilder();
    for (int b = 0; b < counts.length; b++) {
      if (counts[b] > 0) {
        path.append('M').append(Html.coordinate(LEFT + b * BIN + 0.4)).append(' ');
        path.append((int) BASE).append('V').append(top(counts[b], rows));
        path.append('h').append(Html.coordinate(BIN - 0.8)).append('V').append((int) BASE);
        path.append('z');
      }
    }
    return path.toString();
  }

  private static String outline(int[] counts, Axis rows) {
    StringBuilder path = new StringBuilder("M" + (int) LEFT + " " + (int) BASE);
    for (int b = 0; b < counts.length; b++) {
      path.append('V').append(top(counts[b], rows));
      path.append(counts[b] == 0 ? 'M' : 'H').append(Html.coordinate(LEFT + (b + 1) * BIN));
      path.append(counts[b] == 0 ? " " + (int) BASE : "");
    }
    return path.append('V').append((int) BASE).toString();
  }
}
