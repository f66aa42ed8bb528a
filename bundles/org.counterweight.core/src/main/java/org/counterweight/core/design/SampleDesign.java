package org.counterweight.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * A design bound to its sample: the stages, the weights and the kernel of the first phase.
 *
 * <p>The kernel of several stages is D_1 + f_1 D_2 + f_1 f_2 D_3 and so on. Without population
 * sizes f_1 = 0, so the first stage alone counts.
 */
public final class SampleDesign implements Adjustment, Outcome {
  private final Design design;
  private final Table data;
  private final List<Stage> stages = new ArrayList<>();
  private final double[] weights;
  private final boolean[] alive;
  private @Nullable Kernel kernel;

  SampleDesign(Design design, Chain before, Notes notes) {
    this.design = design;
    this.data = before.data();
    readStages();
    this.weights = readWeights();
    this.alive = before.mark(k -> weights[k] > 0);
    if (design.joint() != null) {
      kernel =
          design
              .joint()
              .kernel(
                  data,
                  alive,
                  design.probability() == null
                      ? Arrays.stream(weights).map(w -> 1 / w).toArray()
                      : data.numbers(design.probability()),
                  notes);
    } else if (design.sampling() == Design.Sampling.POISSON) {
      kernel = poissonKernel();
    }
  }

  /** The design at the head of a chain. */
  public static SampleDesign of(Chain chain) {
    if (chain.links().isEmpty()) {
      throw Chain.noDesign();
    }
    return (SampleDesign) chain.links().get(0).adjustment();
  }

  public Design options() {
    return design;
  }

  /** The stages that count in the variance. There is always a first. */
  public List<Stage> stages() {
    return Collections.unmodifiableList(stages);
  }

  /** First-stage units less strata. */
  public int degreesOfFreedom() {
    return stages.get(0).unitCount() - stages.get(0).strata().count();
  }

  /**
   * Whether a fixed number of units was drawn in each stratum, so that the stages give the kernel.
   */
  public boolean isFixedSize() {
    return design.joint() == null && design.sampling() == Design.Sampling.FIXED_SIZE;
  }

  /** The kernel of all stages together. Refuses a stratum with one unit, if the design says so. */
  public synchronized Kernel kernel() {
    if (kernel == null) {
      Kernel sum = design.singleUnitStrata().kernel(stages.get(0), fractionsAbove(0));
      for (int s = 1; s < stages.size(); s++) {
        sum = sum.plus(design.singleUnitStrata().kernel(stages.get(s), fractionsAbove(s)));
      }
      kernel = sum;
    }
    return kernel;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public boolean[] alive() {
    return alive;
  }

  @Override
  public boolean isPhase() {
    return true;
  }

  /** The design estimates nothing, so its weights do not depend on the copies. */
  @Override
  public Outcome apply(List<Level> earlier, double[] copies) {
    return this;
  }

  @Override
  public List<BackwardRule> rules(Form form) {
    return List.of(
        new BackwardRule(k -> weights[k], null, new BackwardRule.Phase("design", kernel())));
  }

  @Override
  public List<Output> describe(Notes notes) {
    Stage first = stages.get(0);
    notes.summarise(
        "%s in %s%s."
            .formatted(
                Wording.count(weights.length, "row"),
                first.clusters() == null
                    ? ""
                    : Wording.count(first.unitCount(), "cluster") + " and ",
                Wording.count(first.strata().count(), "stratum")));
    warn(notes);
    Rows rows = design.layout().rows();
    int[] stratum = first.strata().ids();
    DoubleSummaryStatistics[] of = new DoubleSummaryStatistics[first.strata().count()];
    Arrays.setAll(of, h -> new DoubleSummaryStatistics());
    for (int k = 0; k < weights.length; k++) {
      of[stratum[k]].accept(weights[k]);
    }
    for (int h = 0; h < of.length; h++) {
      rows.add(
          first.strata().labels(h),
          of[h].getCount(),
          first.drawn()[h],
          first.population()[h],
          design.populationSizes().isEmpty() ? Double.NaN : first.fraction(h),
          of[h].getSum(),
          of[h].getMin(),
          of[h].getMax());
    }
    return List.of(rows.output());
  }

  private void warn(Notes notes) {
    long empty = Arrays.stream(weights).filter(w -> w == 0).count();
    if (empty == weights.length) {
      throw new InputException("every weight is 0. Choose the column of design weights.");
    }
    if (empty > 0) {
      notes.warn(
          "the weight is 0 in "
              + Wording.count(empty, "row")
              + ". They count as sampled units in the variance, and add nothing to any estimate.");
    }
    if (design.weight() == null
        && design.probability() == null
        && design.populationSizes().isEmpty()) {
      notes.warn("no weight, probability or population-size is set, so every row has weight 1.");
    }
    if (!design.populationSizes().isEmpty()
        && Arrays.stream(weightsFromSizes()).sum() > 2 * Arrays.stream(weights).sum()) {
      notes.warn(
          "the population sizes imply far larger weights than the sample has. Check that they count"
              + " the units that each stage drew from, such as clusters rather than persons.");
    }
    if (design.id() != null
        && design.joint() == null
        && design.clusters().isEmpty()
        && Arrays.stream(Groups.of(data.categories(design.id())).sizes())
            .anyMatch(rows -> rows > 1)) {
      notes.warn(
          "some rows share a value of "
              + Wording.quote(design.id())
              + ". Remove duplicates, or name the column under 'clusters'.");
    }
    for (int s = 0; s < stages.size() && isFixedSize(); s++) {
      List<String> single = SingleUnitStrata.singleStrata(stages.get(s), fractionsAbove(s));
      if (!single.isEmpty()) {
        notes.warn(
            "only one unit was sampled in %s: %s. %s"
                .formatted(
                    Wording.count(single.size(), "stratum"),
                    Wording.list(single),
                    design.singleUnitStrata() == SingleUnitStrata.FAIL
                        ? "Standard errors will be refused until you merge strata or set"
                            + " single-unit-strata."
                        : "The variance follows single-unit-strata: "
                            + Options.spelling(design.singleUnitStrata())
                            + "."));
      }
    }
  }

  private void readStages() {
    List<String> keys = new ArrayList<>(design.strata());
    Cells strata = Cells.of(data, List.copyOf(keys), k -> true);
    List<String> sizes = design.populationSizes();
    for (int s = 0; s < Math.max(1, sizes.size()); s++) {
      Cells clusters = null;
      if (s < design.clusters().size()) {
        keys.add(design.clusters().get(s));
        clusters = Cells.of(data, List.copyOf(keys), k -> true);
      }
      stages.add(Stage.of(data, strata, clusters, sizes.isEmpty() ? null : sizes.get(s)));
      strata = clusters == null ? strata : clusters;
    }
  }

  private double[] readWeights() {
    if (design.weight() != null) {
      return !isFixedSize()
          ? data.numbers(design.weight(), k -> true, w -> w >= 1, "at least 1, being 1/probability")
          : data.numbers(design.weight(), k -> true, w -> w >= 0, "0 or more");
    }
    if (design.probability() != null) {
      return Arrays.stream(UnitValues.probabilities(data, design.probability(), k -> true))
          .map(p -> 1 / p)
          .toArray();
    }
    return weightsFromSizes();
  }

  /** The product of M/m over the stages; 1 without population sizes. */
  private double[] weightsFromSizes() {
    double[] product = new double[data.rowCount()];
    Arrays.fill(product, 1);
    for (Stage stage : design.populationSizes().isEmpty() ? List.<Stage>of() : stages) {
      int[] stratum = stage.strata().ids();
      Arrays.setAll(
          product, k -> product[k] * stage.population()[stratum[k]] / stage.drawn()[stratum[k]]);
    }
    return product;
  }

  private Kernel poissonKernel() {
    Cells clusters = stages.get(0).clusters();
    if (clusters == null) {
      return Kernel.ofRows(weights.length, k -> 1 - 1 / weights[k]);
    }
    double[] ofCluster =
        UnitValues.constant(
            data,
            clusters.groups(),
            weights,
            "with Poisson sampling the weight",
            c -> "cluster " + clusters.describe(c));
    return Kernel.ofGroups(
        clusters.groups(), Arrays.stream(ofCluster).map(w -> 1 - 1 / w).toArray());
  }

  private double[] fractionsAbove(int stage) {
    Cells strata = stages.get(stage).strata();
    double[] product = new double[strata.count()];
    Arrays.fill(product, 1);
    for (Stage above : stages.subList(0, stage)) {
      Arrays.setAll(
          product, h -> product[h] * above.fraction(above.strata().ids()[strata.firstRow(h)]));
    }
    return product;
  }
}
