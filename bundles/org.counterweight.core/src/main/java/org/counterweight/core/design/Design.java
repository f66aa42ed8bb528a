package org.counterweight.core.design;

import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code design}: how the first phase was drawn.
 *
 * <p>The weight is the given one, or 1/probability, or the product of M/m over the stages, or 1.
 * Population sizes beside a weight give only the sampling fractions of the variance.
 *
 * @param clusters one column for each stage, with labels local to the stratum and the stages above
 * @param populationSizes one column for each stage, and perhaps one more for the rows of the last
 *     clusters; none for the with-replacement variance
 */
public record Design(
    @Nullable String weight,
    @Nullable String probability,
    List<String> strata,
    List<String> clusters,
    List<String> populationSizes,
    Sampling sampling,
    @Nullable JointProbabilities joint,
    @Nullable String id,
    SingleUnitStrata singleUnitStrata)
    implements WeightingStep {

  public static final StepKind KIND =
      new StepKind(
          "design",
          StepKind.Role.WEIGHTS,
          List.of(
              "weight",
              "probability",
              "strata",
              "clusters",
              "population-size",
              "sampling",
              "joint-probabilities",
              "id",
              "single-unit-strata"),
          Design::read);

  /** Whether the number of units in each stratum was fixed, or each was drawn by itself. */
  public enum Sampling {
    FIXED_SIZE,
    POISSON
  }

  private static Design read(Options options) {
    options.exclude("weight", "probability");
    options.exclude("joint-probabilities", "population-size");
    List<String> sizes = options.texts("population-size");
    sizes.forEach(size -> options.use(size, ColumnUse.As.NUMBER));
    Design design =
        new Design(
            options.column("weight", ColumnUse.As.NUMBER),
            options.column("probability", ColumnUse.As.NUMBER),
            options.columns("strata", ColumnUse.As.CATEGORY),
            options.columns("clusters", ColumnUse.As.CATEGORY),
            sizes,
            options.choice("sampling", Sampling.FIXED_SIZE),
            JointProbabilities.read(options),
            options.column("id", ColumnUse.As.CATEGORY),
            options.choice("single-unit-strata", SingleUnitStrata.FAIL));

    int stages = Math.max(1, design.clusters.size());
    if (!sizes.isEmpty() && (sizes.size() < stages || sizes.size() > design.clusters.size() + 1)) {
      throw Options.fault(
          "population-size",
          "it names %s for %s. Name one for every stage, or none for the with-replacement variance."
              .formatted(Wording.count(sizes.size(), "column"), Wording.count(stages, "stage")));
    }
    if (design.joint != null && design.weight == null) {
      options.require(
          "probability", "the column of inclusion probabilities, which the joint ones need");
    }
    if (design.sampling == Sampling.POISSON) {
      if (design.weight == null) {
        options.require(
            "probability", "the column of inclusion probabilities, which Poisson sampling needs");
      }
      if (!sizes.isEmpty() || design.clusters.size() > 1) {
        throw Options.fault(
            "sampling",
            "Poisson sampling has one stage and no population sizes. Remove them; describe a later"
                + " stage with 'subsample'.");
      }
    }
    return design;
  }

  /** The design at the head of a chain. */
  public static Design first(List<Step> chain) {
    if (chain.isEmpty()) {
      throw Chain.noDesign();
    }
    return (Design) chain.get(0);
  }

  /**
   * The columns that tell a later step's clusters apart: with its own, the strata and the stages
   * above.
   */
  public List<String> identify(List<String> named) {
    int lowest = named.stream().mapToInt(name -> Names.indexOf(name, clusters)).max().orElse(-1);
    return Stream.of(strata, clusters.subList(0, Math.max(0, lowest)), named)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    if (!earlier.isEmpty()) {
      throw new InputException(
          "the sample already has a design. Describe a later phase with 'subsample'.");
    }
    return List.of(layout());
  }

  Layout layout() {
    return Layout.named(Layout.DIAGNOSTICS)
        .keys(strata)
        .counts("rows", "units")
        .numbers("population_size", "sampling_fraction", "weight_sum", "min_weight", "max_weight");
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    if (before.rowCount() == 0) {
      throw new InputException(
          "the sample has no rows. Give a table with one row for each sampled unit.");
    }
    return new SampleDesign(this, before, notes);
  }
}
