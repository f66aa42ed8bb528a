package org.counterweight.core.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.classical.Surveys.cell;
import static org.counterweight.core.classical.Surveys.run;
import static org.counterweight.core.classical.Surveys.subsets;
import static org.counterweight.core.classical.Surveys.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;

/** Lists every sample of a tiny population, to show that estimates and variances are unbiased. */
class EnumerationTest {
  private record Unit(String type, int y) {}

  /** The rows of one outcome, as "class,y" with y empty if it was not observed. */
  private record Outcome(double probability, List<String> rows) {
    Outcome and(Outcome other) {
      List<String> both = new ArrayList<>(rows);
      both.addAll(other.rows);
      return new Outcome(probability * other.probability, both);
    }

    Outcome led(String prefix, double factor) {
      return new Outcome(probability * factor, rows.stream().map(row -> prefix + row).toList());
    }

    Table as(String header) {
      return table(header + " " + String.join(" ", rows));
    }
  }

  private static final class Expectation {
    private final double truth;
    private double mass;
    private double error;
    private double squaredError;
    private double variance;

    Expectation(double truth) {
      this.truth = truth;
    }

    void add(Outcome outcome, double estimate, double estimatedVariance) {
      mass += outcome.probability();
      error += outcome.probability() * (estimate - truth);
      squaredError += outcome.probability() * (estimate - truth) * (estimate - truth);
      variance += outcome.probability() * estimatedVariance;
    }

    void assertUnbiased() {
      assertThat(mass).isCloseTo(1, within(1e-12));
      assertThat(error).isCloseTo(0, within(1e-10));
      assertThat(variance).isPositive().isCloseTo(squaredError, withinPercentage(1e-9));
    }
  }

  private static List<Unit> units(int[] a, int[] b) {
    List<Unit> units = new ArrayList<>();
    IntStream.of(a).forEach(y -> units.add(new Unit("a", y)));
    IntStream.of(b).forEach(y -> units.add(new Unit("b", y)));
    return units;
  }

  /** Draws a sample, and then observes up to so many units of class a, and two of class b. */
  private static List<Outcome> outcomes(List<Unit> population, int size, int observedOfA) {
    List<Outcome> outcomes = new ArrayList<>();
    List<List<Unit>> samples = subsets(population, size);
    for (List<Unit> sample : samples) {
      for (Outcome a : observe(sample, "a", observedOfA)) {
        for (Outcome b : observe(sample, "b", 2)) {
          outcomes.add(a.and(b).led("", 1.0 / samples.size()));
        }
      }
    }
    return outcomes;
  }

  private static List<Outcome> observe(List<Unit> sample, String type, int most) {
    List<Unit> units = sample.stream().filter(unit -> unit.type().equals(type)).toList();
    List<List<Unit>> choices = subsets(units, Math.min(most, units.size()));
    return choices.stream()
        .map(
            seen ->
                new Outcome(
                    1.0 / choices.size(),
                    units.stream().map(u -> type + "," + (seen.contains(u) ? u.y() : "")).toList()))
        .toList();
  }

  private static void add(Expectation sum, Outcome outcome, Table comparison, String estimator) {
    sum.add(
        outcome,
        cell(comparison, "estimator", estimator, "total"),
        cell(comparison, "estimator", estimator, "variance"));
  }

  @Test
  void theWeightingClassVarianceIsUnbiasedEvenIfAClassCanBeAbsent() {
    Expectation sum = new Expectation(100);
    for (Outcome outcome : outcomes(units(new int[] {1, 4, 6, 13}, new int[] {17, 20, 39}), 4, 2)) {
      Table comparison =
          run(
                  outcome.led("7,", 1).as("N,c,y"),
                  "design: {population-size: N}",
                  "compare-adjustments: {classes: c, variables: y}")
              .table("comparison");
      add(sum, outcome, comparison, "weighting-class");
    }
    sum.assertUnbiased();
  }

  @Test
  void bothVariancesAreUnbiasedInTwoStages() {
    List<List<Outcome>> clusters =
        List.of(
            cluster(1, units(new int[] {1, 4, 9}, new int[] {17, 20, 39}), 5, "6,3,"),
            cluster(2, units(new int[] {2, 3, 11}, new int[] {}), 2, "3,3,"),
            cluster(3, units(new int[] {5, 8, 7, 14}, new int[] {}), 3, "4,4,"));
    Expectation weighted = new Expectation(140);
    Expectation known = new Expectation(140);
    for (List<List<Outcome>> pair : subsets(clusters, 2)) {
      for (Outcome first : pair.get(0)) {
        for (Outcome second : pair.get(1)) {
          Outcome outcome = first.and(second).led("3,", 1.0 / 3);
          Table comparison =
              run(
                      outcome.as("L,g,N,Nc,c,y"),
                      "design: {clusters: g, population-size: [L, N]}",
                      "compare-adjustments: {classes: c, variables: y, class-size: Nc}")
                  .table("comparison");
          add(weighted, outcome, comparison, "weighting-class");
          add(known, outcome, comparison, "post-stratified");
        }
      }
    }
    weighted.assertUnbiased();
    known.assertUnbiased();
  }

  private static List<Outcome> cluster(int id, List<Unit> units, int size, String sizes) {
    return outcomes(units, size, 2).stream().map(one -> one.led(id + "," + sizes, 1)).toList();
  }

  @Test
  void theHansenHurwitzVarianceIsUnbiasedOverAllNumbersOfRespondents() {
    Expectation sum = new Expectation(20);
    for (Outcome outcome :
        outcomes(units(new int[] {1, 4, 6, 13}, new int[] {17, 20, 39, 60}), 4, 4)) {
      List<String> rows =
          outcome.rows().stream()
              .map(
                  row ->
                      (row.startsWith("a") ? "8,1,0," : row.endsWith(",") ? "8,0,0," : "8,0,1,")
                          + row)
              .toList();
      Table result =
          run(
                  new Outcome(1, rows).as("N,r,f,c,y"),
                  "design: {population-size: N}",
                  "subsample: {selected: f, exempt: r}",
                  "minimum-mse: {variables: y}")
              .table("minimum-mse");
      sum.add(outcome, result.numbers("hh_mean")[0], result.numbers("hh_variance")[0]);
    }
    sum.assertUnbiased();
  }
}
