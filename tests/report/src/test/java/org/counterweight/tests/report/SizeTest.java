package org.counterweight.tests.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.counterweight.tests.report.Pages.labels;
import static org.counterweight.tests.report.Pages.numbers;

import java.util.Arrays;
import java.util.Random;
import org.counterweight.core.plan.Run;
import org.counterweight.core.report.Report;
import org.counterweight.core.table.Limits;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** The page stays small, says what it cut, and keeps what matters most. */
class SizeTest {
  private static Document smallPage(Run run) {
    String page = Report.of(run).html();
    assertThat(page.getBytes(UTF_8).length).isLessThan(2_000_000);
    return Jsoup.parse(page);
  }

  @Test
  void aMillionRowsInTheMostClassesKeepTheWorstClass() {
    int rows = 1_000_000;
    Document page =
        smallPage(
            Pages.run(
                """
                - design: {weight: w}
                - weighting-class: {response: r, classes: [g]}
                - estimate: {mean: [w]}
                """,
                numbers("w", rows, k -> 1 + k % 7),
                numbers("r", rows, k -> k % 10 == 0 || (k % 2 == 0 && k / 10 != 77_777) ? 1 : 0),
                labels("g", rows, k -> "c" + k / 10)));

    assertThat(Pages.rows(page, "Response by class"))
        .hasSize(100)
        .anyMatch(row -> row.startsWith("c77777|10|1|"));
    assertThat(page.select(".cut").stream().map(Pages::text))
        .containsExactly(
            "Shown are 100 of 100 000 classes: those with the greatest factors. The table"
                + " step-2-weighting-class has them all.");
  }

  @Test
  void manyDomainsKeepTheLeastPrecise() {
    Document page =
        smallPage(
            Pages.run(
                "- design: {}\n- estimate: {mean: [y], by: [d]}\n",
                numbers("y", 500, k -> k % 2 == 0 ? 1000 : 1000 + k),
                labels("d", 500, k -> "d" + k / 2)));

    assertThat(Pages.rows(page, "By domain"))
        .hasSize(1 + 200)
        .element(1)
        .asString()
        .startsWith("d50|");
    assertThat(Pages.text(page.expectFirst(".cut")))
        .startsWith("Shown are 200 of 250 estimates for domains: those with the highest CV");
  }

  @Test
  void theLongestPlanWithLongLabelsIsCutFurther() {
    Document page =
        smallPage(
            Pages.run(
                "- design: {}\n"
                    + "- weighting-class: {response: r, classes: [g]}\n".repeat(Limits.STEPS - 1),
                numbers("r", 60, k -> 1),
                labels("g", 60, k -> "\"".repeat(200) + k / 2)));

    assertThat(page.select("section.step")).hasSize(Limits.STEPS);
    assertThat(page.select(".cut").eachText())
        .anyMatch(text -> text.startsWith("To keep this page under 2 MB"));
  }

  /** The page finds it from the histogram, without sorting. */
  @Test
  void theMedianIsExactForEvenAndOddCountsWithTiesAndGaps() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      double[] weights =
          random
              .doubles(3 + random.nextInt(40))
              .map(u -> 2 * Math.ceil(Math.pow(400, u)))
              .toArray();
      Document page = smallPage(Pages.run("- design: {weight: w}\n", numbers("w", weights)));
      double[] sorted = Arrays.stream(weights).sorted().toArray();
      String caption = page.expectFirst(".weight .note").text();

      assertThat(Double.parseDouble(caption.replaceAll(".*median (\\S+) .*", "$1")))
          .isEqualTo((sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }
  }
}
