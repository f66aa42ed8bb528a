package org.counterweight.core.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** The part of the page for one step: its options, its weights and its tables. */
final class StepSection {
  private final Html html;
  private final StepResult result;
  private final Weights weights;

  StepSection(Html html, StepResult result, Weights weights) {
    this.html = html;
    this.result = result;
    this.weights = weights;
  }

  void write() {
    html.open("section", "id", Titles.anchor(result), "class", "step");
    html.open("div", "class", "whole lead").open("h2");
    html.element("span", "Step " + result.position()).text(" " + Titles.of(result));
    if (!result.step().name().isEmpty()) {
      html.text(": ").label(result.step().name());
    }
    html.close().element("p", String.join(" ", result.summary()));
    if (html.detail() == Detail.OUTLINE) {
      html.close().close();
      return;
    }
    options();
    if (!result.warnings().isEmpty()) {
      html.open("p", "class", "flag");
      html.element("a", Wording.count(result.warnings().size(), "warning"), "href", "#warnings");
      html.text(" from this step, at the top of the report.").close();
    }
    html.close();
    weights.of(result).ifPresent(this::weights);
    result.tables().forEach(this::table);
    html.close();
  }

  private void options() {
    html.open("dl", "class", "options");
    result
        .step()
        .options()
        .forEach(
            (name, value) -> {
              String text = describe(value);
              if (!text.isEmpty()) {
                html.open("div").element("dt", name).element("dd", text).close();
              }
            });
    html.close();
  }

  private static String describe(Object value) {
    if (value instanceof Table table) {
      return "a table of " + Wording.count(table.rowCount(), "row");
    }
    if (value instanceof List<?> list) {
      return list.stream().map(StepSection::describe).collect(Collectors.joining(", "));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .filter(entry -> !describe(entry.getValue()).isEmpty())
          .map(entry -> entry.getKey() + ": " + describe(entry.getValue()))
          .collect(Collectors.joining("; ", "{", "}"));
    }
    return value.toString();
  }

  private void weights(Weights.Stage stage) {
    Optional<Weights.Spread> before = weights.before(result).map(Weights.Stage::weights);
    Tiles tiles = new Tiles(html);
    stage.response().ifPresent(rates -> response(tiles, rates));
    Distribution values = stage.weights().values();
    if (stage.response().isEmpty()) {
      tiles.add(
          "Rows with a weight",
          Figures.count(values.count()),
          before.map(b -> "before: " + Figures.count(b.values().count())).orElse(""));
    }
    tiles.add(
        "Sum of weights",
        Figures.brief(values.sum()),
        before.map(b -> "before: " + Figures.brief(b.values().sum())).orElse(""));
    tiles.add(
        "Kish's effect",
        Figures.fixed(values.kish(), 3),
        before.map(b -> "before: " + Figures.fixed(b.values().kish(), 3)).orElse(""));
    tiles.close();
    html.open("div", "class", "pair whole");
    Histogram.write(html, "weight", stage.weights(), before.map(Weights.Spread::bins));
    stage
        .factors()
        .ifPresent(factors -> Histogram.write(html, "factor", factors, Optional.empty()));
    html.close();
    if (stage.response().isPresent()) {
      html.note(
          "The overall rates count rows of unknown eligibility as nonrespondents. The R-indicator"
              + " is 1 less twice the standard deviation of the response probabilities that this"
              + " step estimated: 1 means an even response across its variables.");
    }
  }

  private static void response(Tiles tiles, ResponseRates rates) {
    tiles.add(
        "Response rate",
        Figures.percent(rates.rate()),
        Figures.count(rates.responded()) + " of " + Figures.count(rates.asked()) + " rows");
    tiles.add("Weighted rate", Figures.percent(rates.weightedRate()), "by the weights before");
    tiles.add("R-indicator", Figures.fixed(rates.indicator(), 3), "");
  }

  private void table(Output output) {
    // The rows of a sample stay out of the report. Those of this step are scenarios.
    if (output.layout().placement() != Layout.Placement.OWN_ROWS
        && !result.step().kind().name().equals("plan-sample-size")) {
      html.open("p").text("The table ").element("code", output.name());
      html.text(" holds the sample with ");
      html.text(Wording.count(output.table().columns().size(), "more column") + ": ");
      html.text(Wording.list(output.table().names()) + ".").close();
      return;
    }
    if (output.table().rowCount() == 0) {
      return;
    }
    Diagnostics diagnostics = new Diagnostics(html, output);
    String name = Titles.ownName(result, output);
    switch (result.step().kind().name() + "/" + name) {
      case "design/" -> diagnostics.strata();
      case "subsample/" -> PlainTable.write(html, "Selection by stratum", output);
      case "weighting-class/", "propensity/" -> diagnostics.classes();
      case "weighting-class/merges", "propensity/merges", "post-stratify/merges" ->
          diagnostics.merges();
      case "post-stratify/" -> diagnostics.postStrata();
      case "calibrate/" -> diagnostics.totals();
      case "trim/" -> diagnostics.trimmed();
      case "replicate/replicate-scales" -> diagnostics.scales();
      case "estimate/estimates" ->
          new EstimateSection(html, new Estimates(result, weights), output).write();
      case "estimate/variance", "estimate/movement" -> {
        // Both are shown with the estimates.
      }
      case "allocate/cost-curve" ->
          CostCurvePlot.write(html, output.table(), chosenFactor(), "chosen");
      default ->
          PlainTable.write(html, name.isEmpty() ? "Diagnostics" : Titles.spelt(name), output);
    }
  }

  private double chosenFactor() {
    return result.tables().stream()
        .filter(output -> Titles.ownName(result, output).equals("cost"))
        .mapToDouble(output -> output.table().numbers("target_factor")[0])
        .findFirst()
        .orElse(Double.NaN);
  }
}
