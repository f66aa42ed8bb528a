package org.counterweight.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;

/** What a stratum with one sampled unit adds to the variance, which it cannot show by itself. */
public enum SingleUnitStrata {
  /** The variance is refused. */
  FAIL,
  /** Nothing. */
  CERTAINTY,
  /** Its unit's squared distance from the mean of all units of the stage. */
  CENTRE,
  /** The mean of the other strata's terms. */
  AVERAGE;

  /**
   * The kernel of one stage.
   *
   * @param above for each stratum, the product of the sampling fractions of the stages above
   */
  Kernel kernel(Stage stage, double[] above) {
    int strata = above.length;
    List<String> single = singleStrata(stage, above);
    if (!single.isEmpty()
        && (this == FAIL
            || (this == AVERAGE && single.size() == strata)
            || (this == CENTRE && stage.unitCount() == 1))) {
      throw new InputException(
          "only one unit was sampled in %s, so its variance cannot be estimated: %s. Merge such a stratum with a similar one, or set the design's single-unit-strata to %s."
              .formatted(
                  Wording.count(single.size(), "stratum"),
                  Wording.list(single),
                  this == FAIL ? "certainty, centre or average" : "certainty"));
    }
    double spread = this == AVERAGE ? (double) strata / (strata - single.size()) : 1;
    double[] correction = new double[strata];
    Arrays.setAll(
        correction, h -> stage.isSingle(h) ? 0 : spread * above[h] * (1 - stage.fraction(h)));
    Groups clusters = stage.clusters() == null ? null : stage.clusters().groups();
    Kernel kernel =
        Kernel.simpleRandom(stage.strata().groups(), clusters, stage.drawn(), correction);
    return this == CENTRE && !single.isEmpty() ? kernel.plus(centred(stage, above)) : kernel;
  }

  static List<String> singleStrata(Stage stage, double[] above) {
    return IntStream.range(0, above.length)
        .filter(h -> stage.isSingle(h) && above[h] > 0)
        .mapToObj(stage.strata()::describe)
        .toList();
  }

  /**
   * Σ c (t - μ)² over the single units, with c = 1 - f and μ the mean of all unit totals. With C =
   * Σ c and t̄ = Σ c t / C, that is Σ c t² - C t̄² + C (t̄ - μ)².
   */
  private static Kernel centred(Stage stage, double[] above) {
    double[] c = new double[above.length];
    Arrays.setAll(c, h -> stage.isSingle(h) ? above[h] * (1 - stage.fraction(h)) : 0);
    double sum = Arrays.stream(c).sum();
    double[] share = Arrays.stream(stage.strata().ids()).mapToDouble(h -> c[h] / sum).toArray();
    double mean = 1.0 / stage.unitCount();
    return Kernel.ofGroups(stage.strata().groups(), c)
        .plus(Kernel.ofSquaredSum(-sum, share))
        .plus(Kernel.ofSquaredSum(sum, Arrays.stream(share).map(s -> s - mean).toArray()));
  }
}
