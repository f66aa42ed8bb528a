package org.counterweight.tests.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page as headless Chromium lays it out. */
class LayoutTest {
  @TempDir Path folder;
  private Chromium chromium;

  @BeforeEach
  void findBrowser() {
    chromium = Chromium.find(folder);
  }

  @Test
  void everyKindOfRunFitsScreenPhoneAndPaper() throws Exception {
    Map<String, String> pages = new TreeMap<>();
    Path cases = Pages.ROOT.resolve("tests/end-to-end/src/test/resources/cases");
    addPlans(Pages.ROOT.resolve("examples"), pages);
    addPlans(cases.resolve("chain/M09-four-phases"), pages);
    addPlans(cases.resolve("chain/propensity"), pages);
    addPlans(cases.resolve("chain/post-stratified"), pages);
    addPlans(cases.resolve("estimators/minimum-mse-plain"), pages);
    addPlans(cases.resolve("estimators/oh-scheuren-example"), pages);
    pages.put("odd numbers", Pages.withOddNumbers());
    // Without its policy, so that the escaping alone must keep the labels from running.
    pages.put("markup", Pages.withMarkup().replace("Content-Security-Policy", "none"));

    assertThat(pages).hasSizeGreaterThan(10);
    assertThat(chromium.faults(pages)).isEmpty();
  }

  @Test
  void theInspectionSeesEachKindOfFaultAndThePolicyStopsScripts() throws Exception {
    String faulty =
        """
        <script>window.ran = 1</script><a href="#absent">link</a>
        <div class="table"><p style="width: 2000px">wide</p></div>
        <svg role="img" viewBox="0 0 500 40"><text y="20">one</text><text y="20">two</text>
        <circle cx="900" cy="20" r="3"/></svg></main>
        """;
    String page = Pages.withOddNumbers().replace("</main>", faulty);

    assertThat(
            chromium.faults(
                Map.of("guarded", page, "bare", page.replace("Content-Security-Policy", "none"))))
        .contains(
            "bare on screen: a script ran",
            "guarded on screen: a link leads nowhere",
            "guarded on screen: a table is cut off",
            "guarded on paper: the page is wider than the window",
            "guarded on screen: one overlaps two",
            "guarded on screen: a circle sticks out of its plot")
        .doesNotContain("guarded on screen: a script ran");
  }

  @Test
  void theHouseholdReportPrintsOnAFewSheets() throws Exception {
    String page =
        Pages.ofPlan(Pages.ROOT.resolve("examples/households/plan.yaml"), folder.resolve("out"));
    String pdf = new String(chromium.print(page), ISO_8859_1);

    assertThat(Pattern.compile("/Type /Page\\b").matcher(pdf).results().count()).isBetween(4L, 10L);
  }

  private void addPlans(Path tree, Map<String, String> pages) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path plan :
          files.filter(f -> f.getFileName().toString().matches("plan.*\\.yaml")).toList()) {
        pages.put(
            Pages.ROOT.relativize(plan).toString(),
            Pages.ofPlan(plan, folder.resolve("out" + pages.size())));
      }
    }
  }
}
