package org.counterweight.core.design;

import java.util.List;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

/**
 * The step {@code subsample}: a later phase, drawn from the rows that are not exempt.
 *
 * <p>A selected row's weight is multiplied by M/m, where m of the M rows or clusters of its stratum
 * were selected, or by 1/probability. The other rows leave the sample.
 *
 * @param selected a yes/no column, or null if waves decide
 * @param wave a column of wave numbers, of which those up to {@code completedWaves} are selected
 * @param preselected whether the draw was made in advance, so that m and M count exempt rows too
 */
public record Subsample(
    @Nullable String selected,
    @Nullable String wave,
    int completedWaves,
    List<String> strata,
    List<String> clusters,
    @Nullable String probability,
    boolean preselected,
    @Nullable JointProbabilities joint,
    @Nullable String exempt)
    implements WeightingStep {

  public static final StepKind KIND =
      new StepKind(
          "subsample",
          StepKind.Role.WEIGHTS,
          List.of(
              "selected",
              "wave",
              "completed-waves",
              "strata",
              "clusters",
              "probability",
              "preselected",
              "joint-probabilities",
              "id",
              "exempt"),
          Subsample::read);

  private static Subsample read(Options options) {
    options.exclude("selected", "wave");
    boolean waves = options.has("wave");
    if (waves) {
      options.require("completed-waves", "the number of the last wave that was completed");
    } else {
      options.require(
          "selected", "the yes/no column that marks the rows of this phase, or set 'wave'");
    }
    if (options.has("joint-probabilities")) {
      options.require(
          "probability", "the column of selection probabilities, which the joint ones need");
    }
    return new Subsample(
        options.column("selected", ColumnUse.As.CATEGORY),
        options.column("wave", ColumnUse.As.NUMBER),
        waves ? options.whole("completed-waves", 0, 1, 1000) : 0,
        options.columns("strata", ColumnUse.As.CATEGORY),
        options.columns("clusters", ColumnUse.As.CATEGORY),
        options.column("probability", ColumnUse.As.NUMBER),
        options.flag("preselected", false),
        JointProbabilities.read(options),
        options.column("exempt", ColumnUse.As.CATEGORY));
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WeightingStep.afterDesign(earlier, layout());
  }

  Layout layout() {
    return Layout.named(Layout.DIAGNOSTICS)
        .keys(strata)
        .counts("units", "selected")
        .numbers("weight_before", "weight_after", "factor");
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    return new Selection(this, before, notes);
  }

  /** Which of the given rows were drawn. */
  boolean[] drawn(Chain chain, boolean[] among) {
    if (wave == null) {
      return chain.data().flags(Objects.requireNonNull(selected), k -> among[k]);
    }
    double[] all = chain.data().numbers(wave);
    double[] waves =
        chain
            .data()
            .numbers(
                wave,
                k -> among[k] && !Double.isNaN(all[k]),
                w -> w >= 1 && w == Math.rint(w),
                "a wave's number from 1, or empty for a row in no wave");
    return chain.mark(k -> among[k] && waves[k] <= completedWaves);
  }
}
