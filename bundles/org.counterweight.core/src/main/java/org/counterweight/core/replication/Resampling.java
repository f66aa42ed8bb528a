package org.counterweight.core.replication;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.SingleUnitStrata;
import org.counterweight.core.design.Stage;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * How many copies of each first-stage unit a replicate holds. For a stratum of m units with the
 * sampling fraction f:
 *
 * <pre>
 *   jackknife   0 for one unit and m/(m - 1) for the others            scale (1 - f)(m - 1)/m
 *   bootstrap   1 + √(1 - f) (count · m/(m - 1) - 1), of m - 1 draws   scale 1/R
 *   brr         1 ± √(1 - f) (1 - fay), for m = 2                      scale 1/(R (1 - fay)²)
 * </pre>
 */
final class Resampling {
  private final Replicate step;
  private final Stage stage;

  /** The strata that show a variance, and the units of each in an order that the labels fix. */
  private final int[] strata;

  private final int[][] units;

  /** What stands in for single-unit strata, as a factor on the variance of the others. */
  private final double spread;

  private final int[] stratumOfReplicate;
  private final int[] firstReplicate;
  private final @Nullable Hadamard hadamard;
  private final int count;

  Resampling(Replicate step, Chain chain, Notes notes) {
    this.step = step;
    SampleDesign design = SampleDesign.of(chain);
    if (!design.isFixedSize()) {
      throw new InputException(
          "replicates need a fixed number of units in each stratum, and this design has Poisson"
              + " sampling or joint probabilities. Use the linearised variance.");
    }
    Stage first = design.stages().get(0);
    stage = first;
    int all = first.strata().count();
    strata =
        IntStream.range(0, all)
            .filter(h -> first.drawn()[h] > 1 && first.fraction(h) < 1)
            .toArray();
    List<String> single =
        IntStream.range(0, all).filter(first::isSingle).mapToObj(first.strata()::describe).toList();
    SingleUnitStrata policy = design.options().singleUnitStrata();
    if (!single.isEmpty()
        && (policy == SingleUnitStrata.FAIL || policy == SingleUnitStrata.CENTRE)) {
      throw new InputException(
          "only one unit was sampled in %s, which cannot be resampled: %s. Merge such a stratum with a similar one, or set the design's single-unit-strata to certainty or average."
              .formatted(Wording.count(single.size(), "stratum"), Wording.list(single)));
    }
    if (strata.length == 0) {
      throw new InputException(
          "no stratum has first-stage units to resample. Use the linearised variance.");
    }
    spread = policy == SingleUnitStrata.AVERAGE ? (double) all / (all - single.size()) : 1;
    int[][] ofStratum = unitsByStratum(chain, design, notes);
    units = Arrays.stream(strata).mapToObj(h -> ofStratum[h]).toArray(int[][]::new);
    firstReplicate = new int[strata.length + 1];
    for (int s = 0; s < strata.length; s++) {
      firstReplicate[s + 1] = firstReplicate[s] + units[s].length;
      if (step.method() == Replicate.Method.BRR && units[s].length != 2) {
        throw new InputException(
            "BRR needs two units in every stratum, and stratum %s has %d. Use the jackknife or the bootstrap, or pair the units."
                .formatted(first.strata().describe(strata[s]), units[s].length));
      }
    }
    hadamard =
        step.method() == Replicate.Method.BRR
            ? Hadamard.atLeast(Math.max(strata.length + 1, step.replicates()))
            : null;
    count =
        hadamard != null
            ? hadamard.order()
            : step.method() == Replicate.Method.BOOTSTRAP
                ? step.replicates()
                : firstReplicate[strata.length];
    if (count > Limits.REPLICATES) {
      throw new InputException(
          "this method needs %d replicates, and the limit is %d. Use method: bootstrap."
              .formatted(count, Limits.REPLICATES));
    }
    int[][] members = units;
    stratumOfReplicate =
        step.method() != Replicate.Method.JACKKNIFE
            ? new int[0]
            : IntStream.range(0, strata.length)
                .flatMap(s -> Arrays.stream(members[s]).map(unit -> s))
                .toArray();
  }

  /**
   * Clusters are in the order of their labels, and rows in that of the design's id, if it has one.
   */
  private int[][] unitsByStratum(Chain chain, SampleDesign design, Notes notes) {
    Cells clusters = stage.clusters();
    int[] stratum = stage.strata().ids();
    Groups.Members members =
        clusters == null
            ? stage.strata().groups().members()
            : new Groups(
                    IntStream.range(0, clusters.count())
                        .map(c -> stratum[clusters.firstRow(c)])
                        .toArray(),
                    stage.strata().count())
                .members();
    int[][] ofStratum =
        IntStream.range(0, stage.strata().count()).mapToObj(members::of).toArray(int[][]::new);
    String id = design.options().id();
    if (clusters == null && id != null) {
      int[] codes = chain.data().categories(id, k -> true).codes();
      Arrays.setAll(
          ofStratum,
          h ->
              Arrays.stream(ofStratum[h])
                  .boxed()
                  .sorted(Comparator.comparingInt(k -> codes[k]))
                  .mapToInt(k -> k)
                  .toArray());
    } else if (clusters == null && step.method() != Replicate.Method.JACKKNIFE) {
      notes.warn(
          "rows are resampled in their present order, so a sorted table would give other"
              + " replicates. Set the design's 'id' to fix them.");
    }
    return ofStratum;
  }

  int count() {
    return count;
  }

  double scale(int replicate) {
    if (step.method() != Replicate.Method.JACKKNIFE) {
      return spread / (count * (1 - step.fay()) * (1 - step.fay()));
    }
    int h = strata[stratumOfReplicate[replicate]];
    return spread * (1 - stage.fraction(h)) * (stage.drawn()[h] - 1) / stage.drawn()[h];
  }

  /** The copies of each row. */
  double[] copies(int replicate) {
    double[] ofUnit = new double[stage.unitCount()];
    Arrays.fill(ofUnit, 1);
    if (hadamard != null) {
      for (int s = 0; s < strata.length; s++) {
        double shift = hadamard.entry(replicate, s + 1) * (1 - step.fay()) * shrinkage(s);
        ofUnit[units[s][0]] += shift;
        ofUnit[units[s][1]] -= shift;
      }
    } else if (step.method() == Replicate.Method.BOOTSTRAP) {
      draw(new MersenneTwister(new int[] {step.seed(), replicate}), ofUnit);
    } else {
      int s = stratumOfReplicate[replicate];
      for (int unit : units[s]) {
        ofUnit[unit] = units[s].length / (units[s].length - 1.0);
      }
      ofUnit[units[s][replicate - firstReplicate[s]]] = 0;
    }
    double[] copies = new double[stage.strata().ids().length];
    Arrays.setAll(copies, k -> ofUnit[stage.unitOf(k)]);
    return copies;
  }

  private void draw(RandomGenerator random, double[] ofUnit) {
    for (int s = 0; s < strata.length; s++) {
      int m = units[s].length;
      double shrinkage = shrinkage(s);
      for (int unit : units[s]) {
        ofUnit[unit] = 1 - shrinkage;
      }
      for (int draw = 1; draw < m; draw++) {
        ofUnit[units[s][random.nextInt(m)]] += shrinkage * m / (m - 1);
      }
    }
  }

  private double shrinkage(int s) {
    return Math.sqrt(1 - stage.fraction(strata[s]));
  }
}
