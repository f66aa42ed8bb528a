package org.counterweight.core.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.step.Output;

/** The estimates of one step: for the whole population, step by step, and by domain. */
final class EstimateSection {
  private final Html html;
  private final Estimates estimates;
  private final Output output;

  EstimateSection(Html html, Estimates estimates, Output output) {
    this.html = html;
    this.estimates = estimates;
    this.output = output;
  }

  void write() {
    Excerpt shown = firstWhole(html.detail().rows);
    html.element("h3", "Whole population");
    figures(new Grid(html, shown).text("Statistic", estimates::name)).write();
    html.note(
        "Intervals have "
            + Figures.count(estimates.numbers("df")[0])
            + " degrees of freedom. Deff compares the variance with that of a simple random sample"
            + " of the same n.");
    shown.sayCut(html, "estimates", output.name());
    if (estimates.stages().size() > 1) {
      steps();
    }
    if (estimates.whole().length < estimates.value.length) {
      domains();
    }
  }

  private Excerpt firstWhole(int limit) {
    int[] whole = estimates.whole();
    return new Excerpt(
        Arrays.copyOf(whole, Math.min(limit, whole.length)), whole.length, "the first");
  }

  private Grid figures(Grid grid) {
    double[] cv = estimates.numbers("cv");
    double[] deff = estimates.numbers("deff");
    double[] n = estimates.numbers("n");
    return grid.figure("Estimate", row -> estimates.figure(row, estimates.value[row]))
        .figure("SE", row -> estimates.figure(row, estimates.se[row]))
        .figure(estimates.intervalName(), estimates::interval)
        .percent("CV", row -> cv[row])
        .figure("Deff", row -> Figures.fixed(deff[row], 2))
        .count("n", row -> n[row]);
  }

  private void steps() {
    Excerpt shown = firstWhole(html.detail().plots);
    html.element("h3", "From step to step, and where the variance comes from");
    html.element(
        "p",
        "Each point is the estimate from the final rows under the weights of that step, so a total"
            + " is too low until nonresponse is adjusted for. The band is the final interval.",
        "class",
        "note lead");
    for (int row : shown.rows()) {
      EstimatePlot.write(html, estimates, row);
    }
    shown.sayCut(html, "plots", "");
  }

  private void domains() {
    double[] cv = estimates.numbers("cv");
    Excerpt shown =
        Excerpt.highest(
            IntStream.range(0, cv.length).filter(row -> estimates.wholeOf(row) != row),
            2 * html.detail().rows,
            row -> cv[row],
            "those with the highest CV, or with none");
    Map<Integer, Axis> axes = new HashMap<>();
    html.element("h3", "By domain");
    Grid grid = figures(new Grid(html, shown).keys(output)).groupedBy(estimates::name);
    grid.plot(
        "Interval",
        row ->
            Marks.interval(
                html,
                axes.computeIfAbsent(estimates.wholeOf(row), whole -> axis(whole, shown)),
                estimates.value[row],
                estimates.low[row],
                estimates.high[row],
                reference(row)));
    if (estimates.phases() > 1) {
      grid.plot("Variance", row -> Marks.phases(html, estimates.shares(row)));
    }
    grid.write();
    html.open("p", "class", "note").text("The line is the whole population, except for totals.");
    if (estimates.phases() > 1) {
      html.text(" Variance by phase:");
      for (int phase = 0; phase < estimates.phases(); phase++) {
        Marks.key(html, Marks.phase(phase), estimates.phaseName(phase));
      }
    }
    html.close();
    shown.sayCut(html, "estimates for domains", output.name());
  }

  /** A domain's total is a part of the whole, and cannot be compared with it. */
  private double reference(int row) {
    return estimates.statistic(row).equals("total")
        ? Double.NaN
        : estimates.value[estimates.wholeOf(row)];
  }

  private Axis axis(int whole, Excerpt shown) {
    return Axis.covering(
        Arrays.stream(shown.rows())
            .filter(row -> estimates.wholeOf(row) == whole)
            .boxed()
            .flatMapToDouble(
                row ->
                    DoubleStream.of(
                        estimates.value[row],
                        estimates.low[row],
                        estimates.high[row],
                        reference(row)))
            .toArray());
  }
}
