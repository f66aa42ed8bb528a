package org.counterweight.core.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One estimate: how it moves with each weighting step, and its variance by phase as bars. */
final class EstimatePlot {
  private static final int LINE = 18;
  private static final double LEFT = 160;
  private static final double RIGHT = 420;
  private static final int WIDTH = 540;
  private static final int BARS_WIDTH = 340;
  private static final double BARS_LEFT = 120;
  private static final double BARS_LENGTH = 160;

  private EstimatePlot() {}

  static void write(Html html, Estimates estimates, int row) {
    html.open("figure", "class", "estimate whole").open("figcaption");
    html.open("b").label(estimates.name(row)).close().open("span");
    html.text(estimates.figure(row, estimates.value[row]));
    html.text(" (" + estimates.interval(row) + ")").close().close();
    movement(html, estimates, row);
    variance(html, estimates, row);
    html.close();
  }

  private static void movement(Html html, Estimates estimates, int row) {
    double[] values = estimates.movement(row);
    double low = estimates.low[row];
    double high = estimates.high[row];
    Axis axis =
        Axis.covering(
            DoubleStream.concat(Arrays.stream(values), DoubleStream.of(low, high)).toArray());
    int height = LINE * values.length;
    html.plot(WIDTH, height, "The estimate after each step");
    if (Double.isFinite(low) && Double.isFinite(high)) {
      double from = axis.place(low, LEFT, RIGHT);
      double to = axis.place(high, LEFT, RIGHT);
      double y = middle(values.length - 1);
      html.box("band", from, 0, to - from, height).line("whisker", from, y, to, y);
    }
    for (int i = 1; i < values.length; i++) {
      if (Double.isFinite(values[i - 1] + values[i])) {
        double from = axis.place(values[i - 1], LEFT, RIGHT);
        html.line("link", from, middle(i - 1), axis.place(values[i], LEFT, RIGHT), middle(i));
      }
    }
    for (int i = 0; i < values.length; i++) {
      boolean last = i == values.length - 1;
      html.words("", 0, middle(i) + 4, Titles.numbered(estimates.stages().get(i).result()));
      if (Double.isFinite(values[i])) {
        html.dot(last ? "point" : "old-point", axis.place(values[i], LEFT, RIGHT), middle(i), 3.5);
      }
      html.words(
          last ? "end strong" : "end", WIDTH - 2, middle(i) + 4, estimates.figure(row, values[i]));
    }
    html.close();
  }

  private static void variance(Html html, Estimates estimates, int row) {
    double[] shares = estimates.shares(row);
    if (Double.isNaN(shares[0]) || estimates.isExact(row)) {
      withoutShares(html, estimates, row);
      return;
    }
    html.plot(BARS_WIDTH, LINE * shares.length, "Each phase's share of the variance");
    for (int j = 0; j < shares.length; j++) {
      html.words("", 0, middle(j) + 4, estimates.phaseName(j));
      html.box("track", BARS_LEFT, middle(j) - 5, BARS_LENGTH, 10);
      html.box(Marks.phase(j), BARS_LEFT, middle(j) - 5, BARS_LENGTH * Math.max(0, shares[j]), 10);
      html.words("end", BARS_WIDTH - 2, middle(j) + 4, Figures.percent(shares[j], 1));
    }
    html.close();
  }

  private static void withoutShares(Html html, Estimates estimates, int row) {
    double[] parts = estimates.components(row);
    if (estimates.isExact(row) || Arrays.stream(parts).noneMatch(part -> part < 0)) {
      html.note(Double.isNaN(parts[0]) ? "There is no variance." : "The variance is 0.");
      return;
    }
    html.open("p", "class", "note").text("No shares, since a part of the variance is negative");
    for (int j = 0; j < parts.length; j++) {
      html.text((j == 0 ? ". " : "; ") + estimates.phaseName(j) + ": " + Figures.number(parts[j]));
    }
    html.text(".").close();
  }

  private static double middle(int line) {
    return LINE * (line + 0.5);
  }
}
