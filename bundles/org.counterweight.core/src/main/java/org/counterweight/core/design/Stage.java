package org.counterweight.core.design;

import java.util.Arrays;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One stage of the first phase: units drawn within strata. The strata of a later stage are the
 * units of the stage above.
 *
 * @param clusters the units, nested in the strata; null if rows are drawn
 * @param drawn m, the number of sampled units in each stratum
 * @param population M for each stratum; infinite if units are taken as drawn with replacement
 */
public record Stage(Cells strata, @Nullable Cells clusters, int[] drawn, double[] population) {
  static Stage of(Table data, Cells strata, @Nullable Cells clusters, @Nullable String sizeColumn) {
    int[] drawn = clusters == null ? strata.groups().sizes() : new int[strata.count()];
    for (int unit = 0; clusters != null && unit < clusters.count(); unit++) {
      drawn[strata.ids()[clusters.firstRow(unit)]]++;
    }
    double[] population = new double[drawn.length];
    Arrays.fill(population, Double.POSITIVE_INFINITY);
    if (sizeColumn != null) {
      population =
          UnitValues.constant(
              data,
              strata.groups(),
              data.numbers(sizeColumn, k -> true),
              "the population size " + Wording.quote(sizeColumn),
              h -> "stratum " + strata.describe(h));
    }
    for (int h = 0; h < drawn.length; h++) {
      if (population[h] < drawn[h]) {
        throw new InputException(
            "stratum %s has %s in the sample, but the population size %s is %s. Give the number of units in the stratum's population, not a sampling fraction."
                .formatted(
                    strata.describe(h),
                    Wording.count(drawn[h], clusters == null ? "row" : "cluster"),
                    Wording.quote(String.valueOf(sizeColumn)),
                    Wording.number(population[h])));
      }
    }
    return new Stage(strata, clusters, drawn, population);
  }

  /** f = m/M in a stratum; 0 with replacement. */
  public double fraction(int stratum) {
    return drawn[stratum] / population[stratum];
  }

  /** The number of sampled units in all strata. */
  public int unitCount() {
    return Arrays.stream(drawn).sum();
  }

  /** A row's unit. */
  public int unitOf(int row) {
    return clusters == null ? row : clusters.ids()[row];
  }

  /** Whether a stratum has one sampled unit out of more, so that it shows no variance. */
  public boolean isSingle(int stratum) {
    return drawn[stratum] == 1 && fraction(stratum) < 1;
  }
}
