package org.counterweight.core.report;

import java.util.List;
import java.util.Optional;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.table.Wording;

/** The top of the page: the warnings, the headline figures and the chain. */
final class Overview {
  private final Html html;
  private final Run run;
  private final Weights weights;

  Overview(Html html, Run run, Weights weights) {
    this.html = html;
    this.run = run;
    this.weights = weights;
  }

  void write(List<String> otherWarnings) {
    warnings(otherWarnings);
    if (html.detail() != Detail.FULL) {
      html.element(
          "p",
          "To keep this page under 2 MB, "
              + (html.detail() == Detail.OUTLINE
                  ? "the steps' options, plots and tables are left out."
                  : "its tables and labels are cut shorter than usual.")
              + " The result tables are whole.",
          "class",
          "note cut");
    }
    if (!weights.stages().isEmpty()) {
      headlines();
    }
    html.open("section", "id", "chain").element("h2", "The chain");
    diagram();
    if (weights.stages().size() > 1) {
      weightsByStep();
    }
    html.close();
  }

  private void warnings(List<String> others) {
    int count = others.size() + run.results().stream().mapToInt(r -> r.warnings().size()).sum();
    html.open("section", "id", "warnings", "class", count == 0 ? "clear" : "warned");
    html.element("h2", count == 0 ? "No warnings" : Wording.count(count, "warning"));
    if (count > 0) {
      int room = html.detail().warnings;
      html.open("ul");
      for (StepResult result : run.results()) {
        for (String warning : result.warnings()) {
          if (room-- > 0) {
            html.open("li").element("a", result.place(), "href", "#" + Titles.anchor(result));
            html.text(": ").text(warning).close();
          }
        }
      }
      others.stream().limit(Math.max(0, room)).forEach(warning -> html.element("li", warning));
      html.close();
      Excerpt.first(count, html.detail().warnings).sayCut(html, "warnings", "");
    }
    html.close();
  }

  private void headlines() {
    Distribution last = weights.stages().get(weights.stages().size() - 1).weights().values();
    Tiles tiles = new Tiles(html);
    tiles.add(
        "Rows with a weight",
        Figures.count(last.count()),
        "of " + Figures.count(run.data().rowCount()) + " in the sample");
    tiles.add(
        "Sum of weights",
        Figures.brief(last.sum()),
        (last.isConstant() ? "" : "from " + Figures.brief(last.min()) + " to ")
            + Figures.brief(last.max())
            + " a row");
    for (Weights.Stage stage : weights.stages()) {
      if (stage.response().isPresent()) {
        ResponseRates rates = stage.response().get();
        String where = "step " + stage.result().position();
        String scope =
            stage.result().step().options().containsKey("exempt") ? ", without exempt rows" : "";
        tiles.add(
            "Response rate",
            Figures.percent(rates.weightedRate()),
            "weighted, at " + where + scope);
        tiles.add("R-indicator", Figures.fixed(rates.indicator(), 3), "at " + where);
        break;
      }
    }
    tiles.add(
        "Kish's effect",
        Figures.fixed(last.kish(), 3),
        "effective size " + Figures.count(last.count() / last.kish()));
    tiles.close();
  }

  private void diagram() {
    html.open("ol", "class", "chain");
    for (StepResult result : run.results()) {
      Optional<Weights.Stage> stage = weights.of(result);
      html.open("li", "class", stage.isPresent() ? "weighs" : "");
      html.open("a", "href", "#" + Titles.anchor(result));
      html.element("span", "Step " + result.position()).element("b", Titles.of(result));
      html.open("small");
      if (stage.isPresent()) {
        html.text(Figures.count(stage.get().weights().values().count()) + " rows");
      } else {
        String name = result.step().name();
        html.label(name.isEmpty() ? Wording.count(result.tables().size(), "table") : name);
      }
      html.close().close().close();
    }
    html.close();
  }

  private void weightsByStep() {
    List<Weights.Stage> stages = weights.stages();
    List<Distribution> values = stages.stream().map(stage -> stage.weights().values()).toList();
    new Grid(html, Excerpt.first(stages.size(), stages.size()))
        .text("Weights after step", i -> Titles.numbered(stages.get(i).result()))
        .count("Rows", i -> values.get(i).count())
        .number("Sum", i -> values.get(i).sum())
        .number("Least", i -> values.get(i).min())
        .number("Median", i -> stages.get(i).weights().bins().median())
        .number("Greatest", i -> values.get(i).max())
        .figure("Kish's effect", i -> Figures.fixed(values.get(i).kish(), 3))
        .count("Effective size", i -> values.get(i).count() / values.get(i).kish())
        .write();
    html.note(
        "Rows with weight 0 are left out. Kish's effect, n Σw² / (Σw)², is the factor by which"
            + " unequal weights alone would raise a variance.");
  }
}
