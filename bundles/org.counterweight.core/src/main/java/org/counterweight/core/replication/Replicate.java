package org.counterweight.core.replication;

import java.util.Arrays;
import java.util.List;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The step that makes replicate weights that have been through every earlier step. {@link
 * Resampling} has the methods.
 *
 * @param replicates how many for the bootstrap, and the fewest for BRR
 * @param writeWeights whether the weights are given as a table, or only serve later estimates
 */
public record Replicate(
    Method method, int replicates, int seed, double fay, OnFailure onFailure, boolean writeWeights)
    implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "replicate",
          StepKind.Role.REPLICATES,
          List.of("method", "replicates", "seed", "fay", "failed-replicates", "write-weights"),
          Replicate::read);

  private static final Layout WEIGHTS =
      Layout.named("replicates").placed(Layout.Placement.BESIDE_SAMPLE);
  private static final Layout SCALES =
      Layout.named("replicate-scales")
          .counts("replicate")
          .text("column")
          .numbers("scale")
          .counts("df");

  /** How units are resampled. */
  public enum Method {
    JACKKNIFE,
    BOOTSTRAP,
    BRR
  }

  /** What a step does in a replicate in which it cannot be redone. */
  public enum OnFailure {
    FULL_SAMPLE_FACTORS,
    REFUSE
  }

  private static Replicate read(Options options) {
    Method method = options.choice("method", Method.JACKKNIFE);
    int replicates =
        method == Method.JACKKNIFE
            ? 0
            : options.whole(
                "replicates", method == Method.BOOTSTRAP ? 500 : 0, 2, Limits.REPLICATES);
    return new Replicate(
        method,
        replicates,
        method == Method.BOOTSTRAP || options.has("seed")
            ? options.whole("seed", 1, Integer.MIN_VALUE, Integer.MAX_VALUE)
            : 0,
        method == Method.BRR
            ? options.number("fay", 0, f -> f >= 0 && f < 1, "from 0 up to, but below, 1")
            : 0,
        options.choice("failed-replicates", OnFailure.FULL_SAMPLE_FACTORS),
        options.flag("write-weights", true));
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return writeWeights
        ? WeightingStep.afterDesign(earlier, WEIGHTS, SCALES)
        : WeightingStep.afterDesign(earlier, SCALES);
  }

  @Override
  public void run(StepContext context) {
    Chain chain = context.chain();
    RedoneChains redone =
        new RedoneChains(
            chain,
            new Resampling(this, chain, context.notes()),
            onFailure == OnFailure.REFUSE,
            writeWeights,
            context.progress());
    redone.warnOfMissedVariance(context.notes());
    if (writeWeights) {
      Column[] columns = new Column[redone.count() + 1];
      columns[0] = Column.ofNumbers("full_sample_weight", chain.weights());
      redone.forEach(
          context.notes(),
          Progress.NONE,
          (r, weights) -> columns[r + 1] = Column.ofNumbers(columnName(r), weights));
      context.give(
          new Output(
              WEIGHTS.numbers(Arrays.stream(columns).map(Column::name).toArray(String[]::new)),
              Table.of(List.of(columns))));
    }
    Rows scales = SCALES.rows();
    int degreesOfFreedom = Math.min(SampleDesign.of(chain).degreesOfFreedom(), redone.count() - 1);
    for (int r = 0; r < redone.count(); r++) {
      scales.add(r + 1, columnName(r), redone.scale(r), degreesOfFreedom);
    }
    context.give(scales.output());
    context.giveReplicates(redone);
    context
        .notes()
        .summarise(
            "%s (%s), each through %s."
                .formatted(
                    Wording.count(redone.count(), "replicate"),
                    Options.spelling(method),
                    Wording.count(chain.links().size(), "weighting step")));
  }

  private static String columnName(int replicate) {
    return "replicate_" + (replicate + 1);
  }
}
