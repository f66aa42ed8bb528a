package org.counterweight.tests.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.cli.Main;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.report.Report;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.jsoup.nodes.Element;

/** Runs whose reports are tested, and ways to read a report. */
final class Pages {
  static final Path ROOT = Path.of("../..");

  /** Labels that would be markup, were they not escaped. */
  static final List<String> MARKUP =
      List.of(
          "<script>window.ran=1</script>",
          "<img src=x onerror='window.ran=1'>",
          "\"></td></table></svg><h1>&amp;",
          "<!-- Ærø 東京");

  private Pages() {}

  static Run run(String steps, Column... columns) {
    return Run.of(
        PlanFormat.read("steps:\n" + steps, TableSource.NONE),
        Table.of(List.of(columns)),
        Progress.NONE);
  }

  static Column numbers(String name, double... values) {
    return Column.ofNumbers(name, values);
  }

  static Column numbers(String name, int rows, IntToDoubleFunction value) {
    return Column.ofNumbers(name, IntStream.range(0, rows).mapToDouble(value).toArray());
  }

  static Column labels(String name, int rows, IntFunction<String> label) {
    return Column.ofCategories(name, Categories.of(rows, label));
  }

  /** The report that the command line writes. */
  static String ofPlan(Path plan, Path out) throws IOException {
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log, true);
    assertThat(Main.run(writer, writer, "run", plan.toString(), "--out", out.toString()))
        .as(log.toString())
        .isZero();
    return Files.readString(out.resolve("report.html"));
  }

  /** A report with markup, and with one very long word, wherever a user can put text. */
  static String withMarkup() {
    String column = MARKUP.get(0);
    String variable = MARKUP.get(1);
    IntFunction<String> label = k -> k % 5 == 4 ? "w".repeat(5000) : MARKUP.get(k % 5);
    Table sample =
        Table.of(
            List.of(
                labels(column, 40, label),
                numbers(variable, 40, k -> k),
                numbers("r", 40, k -> k % 3 == 0 ? 0 : 1)));
    List<Map<String, Object>> totals =
        IntStream.range(0, 5)
            .mapToObj(
                k ->
                    Map.<String, Object>of(
                        "variable", column, "category", label.apply(k), "total", 90 + k))
            .toList();
    Run run = Run.start(sample);
    for (PlanStep step :
        List.of(
            PlanStep.of("design", Map.of("strata", column)),
            PlanStep.of(
                "weighting-class",
                Map.of("response", "r", "classes", column, "min-respondents", 6)),
            PlanStep.of("calibrate", Map.of("totals", totals)),
            PlanStep.of(
                "estimate", Map.of("mean", variable, "proportion", column, "by", column)))) {
      run = run.then(step, Progress.NONE);
    }
    return Report.of(run)
        .withInputs(List.of(new Report.Input(MARKUP.get(2), 1, MARKUP.get(1))))
        .withWarnings(MARKUP)
        .html();
  }

  /** A report with negative weights, huge and tiny numbers, and estimates that do not exist. */
  static String withOddNumbers() {
    return Report.of(
            run(
                """
                - design: {weight: w}
                - calibrate: {totals: [{variable: '*', total: 60}, {variable: x, total: 20}]}
                - estimate: {total: [huge, tiny, zero], ratio: [x/zero], mean: [x], by: [g]}
                """,
                numbers("w", 12, k -> 5),
                numbers("x", 12, k -> k),
                numbers("huge", 12, k -> 1e12 * (k % 5)),
                numbers("tiny", 12, k -> -1e-13 * k),
                numbers("zero", 12, k -> 0),
                labels("g", 12, k -> k == 0 ? "alone" : "others")))
        .html();
  }

  /** An element's text, with plain spaces. */
  static String text(Element element) {
    return element.text().replace('\u202f', ' ');
  }

  /** The figure on the first tile of that name. */
  static String tile(Element scope, String name) {
    return text(
        scope.select(".tiles dt").stream()
            .filter(term -> term.text().equals(name))
            .findFirst()
            .orElseThrow()
            .parent()
            .expectFirst("b"));
  }

  /** The rows of the table under a heading, with the cells that hold text joined by bars. */
  static List<String> rows(Element scope, String heading) {
    return scope
        .select(
            "section:not(.step) > h2:containsOwn(%1$s) ~ .table, h3:containsOwn(%1$s) + .table"
                .formatted(heading))
        .select("tbody tr")
        .stream()
        .map(
            row ->
                String.join(
                    "|",
                    row.children().stream().filter(Element::hasText).map(Pages::text).toList()))
        .toList();
  }
}
