package org.counterweight.core.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.table.Table;

/** What precision costs: the cheapest allocation for each multiple of the targets. */
final class CostCurvePlot {
  private static final int WIDTH = 900;
  private static final double LEFT = 84;
  private static final double RIGHT = WIDTH - 30;
  private static final double TOP = 26;
  private static final double BASE = 250;

  private CostCurvePlot() {}

  /** Refuses a table that is no cost curve. */
  static void check(Table curve) {
    curve.numbers("target_factor");
    curve.numbers("mean_cv");
    curve.numbers("cost");
  }

  /** Writes the plot and its figures, and marks the row with the given target factor. */
  static void write(Html html, Table curve, double marked, String meaning) {
    double[] factor = curve.numbers("target_factor");
    double[] cv = curve.numbers("mean_cv");
    double[] cost = curve.numbers("cost");
    Excerpt shown = Excerpt.first(cost.length, Detail.FULL.rows);
    int[] points =
        Arrays.stream(shown.rows()).filter(i -> Double.isFinite(cv[i] + cost[i])).toArray();
    html.element("h3", "Cost against precision");
    if (points.length > 0) {
      Axis across =
          Axis.covering(IntStream.of(points).mapToDouble(i -> 100 * cv[i]).toArray()).rounded();
      Axis up =
          Axis.covering(
                  DoubleStream.concat(
                          DoubleStream.of(0, 1), IntStream.of(points).mapToDouble(i -> cost[i]))
                      .toArray())
              .rounded();
      html.open("figure", "class", "curve whole");
      html.plot(WIDTH, (int) BASE + 42, "The cost of the follow-up against the mean CV");
      frame(html, across, up);
      StringBuilder line = new StringBuilder();
      for (int i : points) {
        line.append(Html.coordinate(across.place(100 * cv[i], LEFT, RIGHT))).append(',');
        line.append(Html.coordinate(up.place(cost[i], BASE, TOP))).append(' ');
      }
      html.shape("polyline", "class", "whisker", "points", line);
      for (int i : points) {
        html.dot(
            "point", across.place(100 * cv[i], LEFT, RIGHT), up.place(cost[i], BASE, TOP), 3.5);
      }
      for (int i : points) {
        if (factor[i] == marked) {
          double x = across.place(100 * cv[i], LEFT, RIGHT);
          double y = up.place(cost[i], BASE, TOP);
          boolean flipped = x > RIGHT - 260;
          html.dot("chosen", x, y, 6.5);
          html.words(
              flipped ? "strong end" : "strong",
              x + (flipped ? -10 : 10),
              y - 10,
              meaning + ": " + Figures.brief(cost[i]) + " for " + Figures.percent(cv[i], 2));
        }
      }
      html.close().close();
    }
    figures(html, curve, shown);
  }

  private static void frame(Html html, Axis across, Axis up) {
    for (double tick : up.ticks()) {
      double y = up.place(tick, BASE, TOP);
      html.line(tick == 0 ? "axis" : "grid", LEFT, y, RIGHT, y);
      html.words("end", LEFT - 8, y + 4, up.name(tick));
    }
    for (double tick : across.ticks()) {
      double x = across.place(tick, LEFT, RIGHT);
      html.line("axis", x, BASE, x, BASE + 4).words("middle", x, BASE + 18, across.name(tick));
    }
    html.words("end", LEFT - 8, TOP - 14, "Cost");
    html.words("middle", (LEFT + RIGHT) / 2, BASE + 36, "Mean CV of the targets, in per cent");
  }

  private static void figures(Html html, Table curve, Excerpt shown) {
    Grid grid = new Grid(html, shown);
    for (String name :
        new String[] {
          "target_factor",
          "mean_cv",
          "worst_cv",
          "follow_up",
          "cost",
          "lower_bound",
          "out_of_reach",
          "cost_per_cv_point"
        }) {
      if (curve.has(name)) {
        double[] values = curve.numbers(name);
        if (name.endsWith("_cv")) {
          grid.percent(Titles.spelt(name), row -> values[row]);
        } else {
          grid.number(Titles.spelt(name), row -> values[row]);
        }
      }
    }
    grid.write();
    html.note("Each point is the allocation for all target CVs multiplied by one factor.");
    shown.sayCut(html, "points", "");
  }
}
