package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.filter;
import static org.counterweight.core.allocation.Fixtures.noData;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.project;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.rows;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.select;
import static org.counterweight.core.allocation.Fixtures.text;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The allocator against values that were computed without it. */
class AllocateValuesTest {
  private static final String STRATIFIED =
      "design: {weight: weight, strata: stratum, population-size: N}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ratio | stratified | false | estimator: ratio",
        "expansion | stratified | false | estimator: expansion",
        "reweighted | stratified | true | estimator: ratio",
        "known-q | stratified | true | estimator: expansion, follow-up-nonresponse: known-rate",
        "composite | stratified | false | alpha: 0.4",
        "unreachable | stratified | false | estimator: ratio",
        "twostage | twostage | false | estimator: ratio"
      })
  void workedCasesAreReproduced(String name, String sample, boolean partial, String options) {
    Table cells = filter(resource("cells.csv"), "sample", sample);
    Table costs =
        partial
            ? project(cells, "cell", "cell", "cost", "cost", "q", "response_rate")
            : project(cells, "cell", "cell", "cost", "cost");
    Table targets =
        project(
            filter(resource("targets.csv"), "case", name),
            "domain",
            "domain",
            "target_cv",
            "cv",
            "domain_size",
            "size");
    Run run =
        run(
            resource(sample + ".csv"),
            Map.of("costs.csv", costs, "targets.csv", targets),
            sample.equals("twostage")
                ? "design: {weight: weight, strata: stratum, clusters: psu}"
                : STRATIFIED,
            "allocate: {response: responded, cells: cell, variables: y, domains: domain, targets:"
                + " targets.csv, costs: costs.csv, "
                + options
                + "}");
    Table precision = run.table("precision");
    int compared = 0;
    for (Map<String, String> row : rows(filter(resource("allocations.csv"), "case", name))) {
      String[] cell = {"cell", row.get("cell")};
      String[] domain = {"domain", row.get("domain")};
      String quantity = row.get("quantity");
      if (quantity.equals("reachable")) {
        assertThat(text(precision, "status", domain))
            .isEqualTo(row.get("value").equals("true") ? "met" : "unreachable");
      }
      double got =
          switch (quantity) {
            case "cost" -> number(run.table("cost"), "cost");
            case "cost_real" -> number(run.table("cost"), "real_cost");
            case "common_alpha" -> number(run.table("cost"), "best_alpha");
            case "M" -> number(run.table("allocation"), "nonrespondents", cell);
            case "m" -> number(run.table("allocation"), "follow_up", cell);
            case "m_real" -> number(run.table("allocation"), "follow_up_real", cell);
            case "total" -> number(precision, "estimate", domain);
            case "cv", "best_alpha" -> number(precision, quantity, domain);
            case "cv_best" -> number(precision, "best_cv", domain);
            case "V1" ->
                Math.pow(
                    number(precision, "first_phase_cv", domain)
                        * number(precision, "estimate", domain),
                    2);
            default -> Double.NaN;
          };
      if (!Double.isNaN(got)) {
        compared++;
        assertThat(got)
            .as("%s", row)
            .isCloseTo(
                Double.parseDouble(row.get("value")),
                withinPercentage(quantity.endsWith("_real") ? 1e-4 : 1e-7));
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(23);
    assertThat(text(run.table("cost"), "status")).isEqualTo("optimal");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void assumedValuesGiveTheClosedForm(int row) {
    Table assumed = select(resource("closed-form.csv"), new int[] {row});
    Run run =
        run(noData(), Map.of("a.csv", assumed), "allocate: {assumed: a.csv, min-per-cell: 1}");
    double expected = number(assumed, "m_real");
    assertThat(text(run.table("precision"), "status"))
        .isEqualTo(Double.isNaN(expected) ? "unreachable" : "met");
    double real = Double.isNaN(expected) ? 1 : Math.max(1, expected);
    assertThat(number(run.table("allocation"), "follow_up_real"))
        .isCloseTo(real, withinPercentage(1e-4));
    assertThat(number(run.table("allocation"), "follow_up")).isEqualTo(Math.ceil(real));
  }

  @Test
  void unknownDomainsShareOneCellWhichTheNeediestDecides() {
    Table assumed =
        csv("area,N_d,n_d,M_d,cv_y,target_cv\na,2000,100,40,0.8,0.1\nb,6000,300,110,0.8,0.1");
    Run pooled =
        run(noData(), Map.of("a.csv", assumed), "allocate: {assumed: a.csv, domains: area}");
    Run apart =
        run(
            noData(),
            Map.of("a.csv", assumed),
            "allocate: {assumed: a.csv, domains: area, cells: area}");
    assertThat(number(pooled.table("allocation"), "follow_up")).isEqualTo(60);
    assertThat(number(apart.table("allocation"), "follow_up", "area", "a")).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"ratio, -7.5, 2.5", "expansion, 10, 20", "separate-ratio, 0, 0"})
  void assumedStrataFollowTheMixtureFormula(String estimator, double first, double second) {
    Table assumed =
        csv("h,area,N_d,n_d,M_d,M,mean,sd\n1,a,250,25,10,40,10,3\n2,a,750,30,15,30,20,4");
    Run run =
        run(
            noData(),
            Map.of("a.csv", assumed),
            "allocate: {assumed: a.csv, cells: h, domains: area, cv: 0.9, estimator: "
                + estimator
                + "}");
    double s1 = 100 * (0.25 * 9 + 0.25 * 0.75 * first * first);
    double s2 = 625 * (0.5 * 16 + 0.25 * second * second);
    double variance =
        0.9 * 100 * s1
            + 0.96 * 60 * s2
            + 1600 * s1 * (0.5 - 1.0 / 40)
            + 900 * s2 * (0.5 - 1.0 / 30);
    assertThat(run.table("allocation").numbers("follow_up")).containsExactly(2, 2);
    assertThat(number(run.table("precision"), "cv", "area", "a"))
        .isCloseTo(Math.sqrt(variance) / 17_500, withinPercentage(1e-9));
  }

  @Test
  void separateRatioUsesResidualsFromEachStratumsOwnMean() {
    Table sample =
        csv(
            """
            h,N,r,y
            1,50,1,2
            1,50,1,4
            1,50,1,9
            1,50,0,
            1,50,0,
            2,80,1,30
            2,80,1,36
            2,80,0,
            2,80,0,
            """);
    Run run =
        run(
            sample,
            "design: {strata: h, population-size: N}",
            "allocate: {response: r, variables: y, cv: 1, estimator: separate-ratio, stratum-sizes:"
                + " [{h: 1, size: 60}, {h: 2, size: 80}]}");
    double variance = 60 * 60 * 0.9 * 13 / 5 + 80 * 80 * 0.95 * 18 / 4;
    assertThat(number(run.table("precision"), "estimate")).isCloseTo(2940, withinPercentage(1e-9));
    assertThat(number(run.table("precision"), "se"))
        .isCloseTo(Math.sqrt(variance), withinPercentage(1e-9));
  }

  @Test
  void jointProbabilitiesGiveTheDoubleSum() {
    int n = 14;
    Random random = new Random(3);
    double[] p = random.doubles(n, 0.1, 0.4).toArray();
    double[] y = random.doubles(n, 5, 25).toArray();
    double[][] joint = new double[n][n];
    List<String> pairs = new ArrayList<>(List.of("first,second,probability"));
    for (int i = 0; i < n; i++) {
      joint[i][i] = p[i];
      for (int j = 0; j < i; j++) {
        boolean listed = random.nextInt(4) > 0;
        joint[i][j] = p[i] * p[j] * (listed ? 0.95 + 0.06 * random.nextDouble() : 1);
        joint[j][i] = joint[i][j];
        if (listed) {
          pairs.add(i + "," + j + "," + joint[i][j]);
        }
      }
    }
    int[] responding = {4, 5};
    Table sample =
        csv(
            "id,p,cell,r,y\n"
                + String.join(
                    "\n",
                    IntStream.range(0, n)
                        .mapToObj(
                            i ->
                                i
                                    + ","
                                    + p[i]
                                    + ","
                                    + i % 2
                                    + ","
                                    + (i / 2 < responding[i % 2])
                                    + ","
                                    + y[i])
                        .toList()));
    double expected = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (i / 2 < responding[i % 2] && j / 2 < responding[j % 2]) {
          double r = responding[i % 2];
          double both = i == j ? r / 7 : i % 2 == j % 2 ? r * (r - 1) / 42 : 20.0 / 49;
          expected += (1 - p[i] * p[j] / joint[i][j]) * y[i] / p[i] * y[j] / p[j] / both;
        }
      }
    }
    Table precision =
        run(
                sample,
                Map.of("pairs.csv", csv(String.join("\n", pairs))),
                "design: {probability: p, id: id, joint-probabilities: pairs.csv}",
                "allocate: {response: r, cells: cell, variables: y, cv: 0.5, estimator: expansion}")
            .table("precision");
    assertThat(number(precision, "first_phase_cv") * number(precision, "estimate"))
        .isCloseTo(Math.sqrt(expected), withinPercentage(1e-9));
  }

  @Test
  void aMarginEqualsTheSameDomainGivenByItself() {
    Table sample = with(resource("stratified.csv"), "half", k -> k % 2);
    String common =
        "allocate: {response: responded, variables: y, targets: [{domain: east, cv: 0.08";
    Table crossed =
        run(sample, STRATIFIED, common + ", half: ''}], domains: [domain, half]}")
            .table("precision");
    Table plain = run(sample, STRATIFIED, common + "}], domains: domain}").table("precision");
    assertThat(number(crossed, "cv", "domain", "east", "half", ""))
        .isCloseTo(number(plain, "cv", "domain", "east"), withinPercentage(1e-9));
    assertThat(text(crossed, "status", "domain", "east", "half", "1")).isEqualTo("no target");
  }
}
