package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.Design;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.Stage;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A design as the closed forms need it: a simple random sample of n_g of N_g rows in each group. A
 * group is a stratum, or one of l clusters drawn at random from the L of its stratum.
 */
final class RandomRows {
  /** A given weight may differ by this share from the one that the sizes imply: it is rounded. */
  private static final double ROUNDED_WEIGHT = 0.01;

  private final Design design;
  private final Cells groups;
  private final Groups.Members members;
  private final int[] sampled;
  private final double[] population;
  private final @Nullable Stage clusterStage;

  RandomRows(Chain chain, Notes notes) {
    SampleDesign sample = SampleDesign.of(chain);
    List<Stage> stages = sample.stages();
    Stage last = stages.get(stages.size() - 1);
    boolean drawsRows = last.unitCount() == chain.rowCount();
    if (stages.size() > (drawsRows ? 2 : 1)) {
      throw new InputException(
          "it needs a design of one stage, or of two with single rows as the second. Use"
              + " 'weighting-class' and 'estimate' for this design.");
    }
    Cells wholeClusters = drawsRows ? null : last.clusters();
    design = sample.options();
    groups = wholeClusters == null ? last.strata() : wholeClusters;
    members = groups.groups().members();
    sampled = groups.groups().sizes();
    population = drawsRows ? last.population() : IntStream.of(sampled).asDoubleStream().toArray();
    clusterStage = drawsRows && stages.size() == 1 ? null : stages.get(0);
    checkWeights(chain, sample.weights(), notes);
  }

  /** Refuses a design without population sizes, and gives the columns that name a group. */
  static List<String> groupColumns(Design design) {
    if (design.populationSizes().isEmpty()) {
      throw new InputException(
          "it needs simple random sampling with known population sizes. Set 'population-size' in"
              + " 'design', or use the weighting steps and 'estimate', which take any design.");
    }
    return Stream.concat(design.strata().stream(), design.clusters().stream().limit(1)).toList();
  }

  Cells groups() {
    return groups;
  }

  int groupOf(int row) {
    return groups.ids()[row];
  }

  int[] rows(int group) {
    return members.of(group);
  }

  /** A group's labels. A cluster column that only numbers the rows is left empty. */
  List<String> labels(int group) {
    List<String> labels = new ArrayList<>(groups.labels(group));
    labels.addAll(Collections.nCopies(groupColumns(design).size() - labels.size(), ""));
    return labels;
  }

  /** A group as messages name it. */
  String describe(int group) {
    return groups.names().isEmpty()
        ? "the sample"
        : (isClustered() ? "cluster " : "stratum ") + groups.describe(group);
  }

  boolean isClustered() {
    return clusterStage != null;
  }

  double population(int group) {
    return population[group];
  }

  /** L/l for a cluster, and 1 for a stratum. */
  double expansion(int group) {
    if (clusterStage == null) {
      return 1;
    }
    int stratum = clusterStage.strata().ids()[groups.firstRow(group)];
    return clusterStage.population()[stratum] / clusterStage.drawn()[stratum];
  }

  /** The design weight of each row of a group. */
  double weight(int group) {
    return expansion(group) * population[group] / sampled[group];
  }

  /** Σ L² (1/l - 1/L) s² over the strata, s² being the variance of the clusters' totals. */
  double varianceBetweenClusters(double[] totals) {
    if (clusterStage == null) {
      return 0;
    }
    Sum variance = new Sum();
    int first = 0;
    // Clusters are numbered stratum by stratum.
    for (int h = 0; h < clusterStage.drawn().length; h++) {
      int[] clusters = IntStream.range(first, first + clusterStage.drawn()[h]).toArray();
      variance.add(
          Moments.of(clusters, g -> totals[g]).varianceOfTotal(clusterStage.population()[h]));
      first += clusters.length;
    }
    return variance.value();
  }

  /** Clusters less strata. */
  int clusterDegreesOfFreedom() {
    return clusterStage == null ? 0 : clusterStage.unitCount() - clusterStage.strata().count();
  }

  /** Warns of strata and clusters in which one unit was drawn out of more. */
  void warnOfSingleUnits(Notes notes) {
    List<String> places = new ArrayList<>();
    for (int h = 0; clusterStage != null && h < clusterStage.drawn().length; h++) {
      if (clusterStage.isSingle(h)) {
        places.add("stratum " + clusterStage.strata().describe(h));
      }
    }
    for (int g = 0; g < sampled.length; g++) {
      if (sampled[g] == 1 && population[g] > 1) {
        places.add(describe(g));
      }
    }
    if (!places.isEmpty()) {
      notes.warn(
          "only one unit was sampled in %s, so the variances are missing. Merge each with a similar one."
              .formatted(Wording.list(places)));
    }
  }

  private void checkWeights(Chain chain, double[] given, Notes notes) {
    double largest = 0;
    for (int k = 0; k < given.length; k++) {
      double implied = weight(groupOf(k));
      double gap = Math.abs(given[k] / implied - 1);
      if (gap > ROUNDED_WEIGHT) {
        throw new InputException(
            "it needs simple random sampling, but %s has the design weight %s where the population sizes give %s. Correct the sizes, or use the weighting steps and 'estimate', which take unequal weights."
                .formatted(
                    chain.data().rowName(k), Wording.number(given[k]), Wording.number(implied)));
      }
      largest = Math.max(largest, gap);
    }
    if (largest > 1e-6) {
      notes.warn(
          "the design weights differ by up to %s %% from those that the population sizes give. This step uses the sizes."
              .formatted(Wording.number(Math.ceil(1e6 * largest) / 1e4)));
    }
  }
}
