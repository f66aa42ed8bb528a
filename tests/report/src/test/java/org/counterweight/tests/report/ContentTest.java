package org.counterweight.tests.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.counterweight.tests.report.Pages.labels;
import static org.counterweight.tests.report.Pages.numbers;
import static org.counterweight.tests.report.Pages.rows;
import static org.counterweight.tests.report.Pages.text;
import static org.counterweight.tests.report.Pages.tile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.Version;
import org.counterweight.core.report.Report;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The page's figures, on a sample small enough to work by hand. Class a has the weights 10, 10, 20,
 * 40, and the first three respond. Class b has 30, 30, 30, 30, and the first responds.
 */
class ContentTest {
  private static final String DESIGN = "- design: {weight: w}\n";
  private static final String CLASSES = "- weighting-class: {response: r, classes: [g]}\n";
  private static final Column[] SAMPLE = {
    numbers("w", 10, 10, 20, 40, 30, 30, 30, 30),
    numbers("r", 1, 1, 1, 0, 1, 0, 0, 0),
    numbers("y", 1, 2, 3, 0, 10, 0, 0, 0),
    labels("g", 8, k -> k < 4 ? "a" : "b")
  };

  private static Document page(String steps) {
    return Jsoup.parse(Report.of(Pages.run(steps, SAMPLE)).html());
  }

  @Test
  void responseRatesAreGivenWeightedAndNot() {
    Element step = page(DESIGN + CLASSES).expectFirst("#step-2");

    assertThat(tile(step, "Response rate")).isEqualTo("50.0 %");
    assertThat(tile(step, "Weighted rate")).isEqualTo("35.0 %");
    assertThat(rows(step, "Response by class"))
        .containsExactly("a|4|3|75.0 %|50.0 %|2", "b|4|1|25.0 %|25.0 %|4");
  }

  /** S² = (80 · 0.15² + 120 · 0.1²) / 199 = 3/199, so R = 0.7544. */
  @Test
  void theIndicatorIsOneLessTwiceTheSpreadOfPropensities() {
    assertThat(tile(page(DESIGN + CLASSES), "R-indicator")).isEqualTo("0.754");
  }

  @Test
  void calibrationForNonresponseGivesTheIndicatorOfTheSameClasses() {
    String step = "- calibrate: {response: r, estimated-totals: {categorical: [g]}}\n";

    assertThat(tile(page(DESIGN + step), "R-indicator")).isEqualTo("0.754");
  }

  /** Kish: 8 · 5800 / 200² before; 4 · 16800 / 200² for 20, 20, 40, 120 after. */
  @Test
  void weightsAreSummarisedWithoutTheRowsThatLeft() {
    Document page = page(DESIGN + CLASSES);

    assertThat(rows(page, "The chain"))
        .containsExactly(
            "1 Design|8|200|10|30|40|1.160|7", "2 Weighting classes|4|200|20|30|120|1.680|2");
    assertThat(text(page.expectFirst("#step-2 .factor .note")))
        .isEqualTo("Least 2.000 · median 2.000 · greatest 4.000");
    assertThat(page.expectFirst("#step-2 .weight path.bar").attr("d").split("z", 0)).hasSize(3);
  }

  @Test
  void mergesAreListedWithTheirReason() {
    Document page =
        page(DESIGN + "- weighting-class: {response: r, classes: [g], min-respondents: 2}\n");

    assertThat(rows(page, "Merges")).containsExactly("g=b|g=a|has 1 respondent, fewer than 2");
    assertThat(rows(page, "Response by class")).allMatch(row -> row.endsWith("|2.857|class 1"));
  }

  @Test
  void trimmedRowsAreCounted() {
    assertThat(rows(page(DESIGN + CLASSES + "- trim: {max: 100}\n"), "Trimmed rows"))
        .containsExactly(
            "Within the bounds|3|–|80|100|1.250", "At the upper bound|1|100|120|100|0.833");
  }

  @Test
  void totalsAreShownBeforeAndAfter() {
    String calibrate =
        "- calibrate: {totals: [{variable: g, category: a, total: 100}, {variable: g, category: b,"
            + " total: 96}]}\n";
    String postStratify = "- post-stratify: {totals: [{g: a, total: 100}, {g: b, total: 96}]}\n";

    assertThat(rows(page(DESIGN + calibrate), "Totals before and after"))
        .containsExactly("g", "a|4|100|80|100|−20.0 %|0.0 %", "b|4|96|120|96|25.0 %|0.0 %");
    assertThat(rows(page(DESIGN + postStratify), "Totals before and after"))
        .containsExactly("a|4|100|80|100|−20.0 %|0.0 %|1.250", "b|4|96|120|96|25.0 %|0.0 %|0.800");
  }

  /**
   * Over the respondents, Σ w y is 390 with the design weights, and 1380 with the adjusted ones.
   */
  @Test
  void eachEstimateIsFollowedThroughTheStepsUnderTheirNumbersInThePlan() {
    String first = "- estimate: {name: early, total: [r]}\n";
    Run run =
        Pages.run(DESIGN + first + CLASSES + "- estimate: {total: [r, y], by: [g]}\n", SAMPLE);
    Element plot = Jsoup.parse(Report.of(run).html()).select("#step-4 figure.estimate").get(1);
    double design = run.table("variance").numbers("share")[6];

    assertThat(plot.expectFirst("b").text()).isEqualTo("Total of y");
    assertThat(plot.select("text").stream().map(Pages::text))
        .containsExactly(
            "1 Design",
            "390",
            "3 Weighting classes",
            "1 380",
            "1 Design",
            String.format(Locale.ROOT, "%.1f %%", 100 * design),
            "3 Response",
            String.format(Locale.ROOT, "%.1f %%", 100 - 100 * design));
  }

  /**
   * R: svymean(~y, svydesign(~1, weights = ~1)) on 1 to 10 is 5.5 with SE 0.957, and t is 1.833.
   */
  @Test
  void anEstimateIsRoundedToItsStandardError() {
    Run run =
        Pages.run(
            "- design: {}\n- estimate: {mean: [y], confidence: 0.9}\n",
            numbers("y", 10, k -> k + 1));
    Document page = Jsoup.parse(Report.of(run).html());

    assertThat(rows(page, "Whole population").get(0))
        .startsWith("Mean of y|5.50|0.96|3.74 to 7.26|17.4 %|");
    assertThat(text(page.expectFirst("#step-2 thead"))).contains("90 % interval");
  }

  @Test
  void allWarningsComeFirst() {
    Run run = Pages.run(DESIGN + CLASSES + "- estimate: {mean: [y], by: [g]}\n", SAMPLE);
    Element first =
        Jsoup.parse(Report.of(run).withWarnings(List.of("a file was odd.")).html())
            .expectFirst("main > *");

    assertThat(run.last().warnings()).isNotEmpty();
    assertThat(first.select("li").eachText())
        .containsAll(run.last().warnings().stream().map(w -> "Step 3 (estimate): " + w).toList())
        .contains("a file was odd.");
    assertThat(page(DESIGN).expectFirst("main > *").text()).isEqualTo("No warnings");
  }

  @Test
  void theCommandLineRecordsVersionOptionsAndDigests(@TempDir Path out) throws Exception {
    Path example = Pages.ROOT.resolve("examples/households");
    Document page = Jsoup.parse(Pages.ofPlan(example.resolve("plan.yaml"), out));

    for (String file : List.of("plan.yaml", "sample.csv", "totals.csv")) {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(example.resolve(file)));
      assertThat(rows(page, "Inputs and version"))
          .anyMatch(row -> row.contains(file) && row.endsWith(HexFormat.of().formatHex(digest)));
    }
    assertThat(page.expectFirst("#inputs").text()).contains("Counterweight " + Version.current());
    assertThat(Files.readString(out.resolve("history.yaml")))
        .contains("digest: " + page.expectFirst("#inputs code").text());
    assertThat(page.select("#step-4 .options div").eachText())
        .contains("method logit", "bounds 0.5, 2");
    assertThat(page.select(".chain b").eachText())
        .containsExactly("Design", "Weighting classes", "Trimming", "Calibration", "Estimates");
  }

  @Test
  void aCostCurveMarksItsTargets() {
    Table curve =
        Table.of(
            List.of(
                numbers("target_factor", 2, 1, 0.5),
                numbers("mean_cv", 0.04, 0.02, 0.01),
                numbers("cost", 100, 1400, 9000)));
    Report report = Report.of(Pages.run(DESIGN, SAMPLE));
    Element plot = Jsoup.parse(report.withCostCurve(curve).html()).expectFirst(".curve");

    assertThat(plot.select("circle.point")).hasSize(3);
    assertThat(plot.expectFirst(".chosen").attr("cx"))
        .isEqualTo(plot.select(".point").get(1).attr("cx"));
    assertThat(text(plot.expectFirst(".strong"))).endsWith("1 400 for 2.00 %");
    assertThatThrownBy(() -> report.withCostCurve(Table.of(List.of(SAMPLE))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cost curve", "target_factor");
  }

  @Test
  void planningStepsShowTheirTablesAndTheChosenAllocation(@TempDir Path out) throws Exception {
    Path example = Pages.ROOT.resolve("examples/follow-up");
    Document sizes =
        Jsoup.parse(Pages.ofPlan(example.resolve("plan-sample-size.yaml"), out.resolve("a")));
    Document allocation = Jsoup.parse(Pages.ofPlan(example.resolve("plan.yaml"), out.resolve("b")));
    String cost = Files.readAllLines(out.resolve("b/cost.csv")).get(1).split(",", -1)[1];

    assertThat(sizes.title()).isEqualTo("Planning report");
    assertThat(rows(sizes, "Sample size"))
        .hasSize(Files.readAllLines(example.resolve("scenarios.csv")).size() - 1);
    assertThat(text(allocation.expectFirst(".curve .strong")).replace(" ", ""))
        .startsWith("chosen:" + cost + "for");
  }

  @Test
  void labelsStayText() {
    Document page = Jsoup.parse(Pages.withMarkup());

    assertThat(page.select("script, img, [onerror]")).isEmpty();
    assertThat(page.select("h1")).hasSize(1);
    assertThat(page.select("#step-2 td").eachText()).containsAll(Pages.MARKUP);
    assertThat(page.select("#warnings li").eachText()).containsAll(Pages.MARKUP);
  }

  @Test
  void brokenCharactersAndDirectionMarksAreReplaced() {
    Report report =
        Report.of(Pages.run(DESIGN, SAMPLE)).withWarnings(List.of("a\ud800b\u202ec\0d😀"));

    assertThat(report.html()).contains("a�b�c�d😀");
  }

  @Test
  void numbersThatDoNotExistAreShownAsDashes() {
    String page = Pages.withOddNumbers();

    assertThat(page).doesNotContain("NaN", "Infinity");
    assertThat(rows(Jsoup.parse(page), "Whole population"))
        .anyMatch(row -> row.startsWith("Ratio x/zero|–|–|–|"));
  }

  @Test
  void theSameRunGivesTheSamePageInEveryLocale() {
    String page = Pages.withOddNumbers();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(Pages.withOddNumbers()).isEqualTo(page);
    } finally {
      Locale.setDefault(before);
    }
  }
}
