package org.counterweight.core.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Replicates;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.Stage;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Form;
import org.jspecify.annotations.Nullable;

/** The step {@code estimate}: statistics with standard errors for the whole weighting chain. */
public final class Estimate implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "estimate",
          StepKind.Role.TABLES,
          List.of(
              "total",
              "mean",
              "ratio",
              "proportion",
              "quantile",
              "probabilities",
              "difference",
              "by",
              "confidence",
              "missing",
              "variance",
              "early-response"),
          Estimate::new);

  /** Each whole-population estimate under the weights of each step, over the final respondents. */
  private static final Layout MOVEMENT =
      EstimateTables.keyed("movement", List.of()).counts("step").numbers("estimate");

  /** What a missing study value does. Automatic refuses it in a total, and omits it elsewhere. */
  enum Missing {
    AUTOMATIC,
    REFUSE,
    OMIT
  }

  /** A {@link Form}, or replicates. */
  private enum Variance {
    LINEARISED,
    DOUBLE_SUM,
    EL_BESHIR,
    REPLICATES
  }

  private final List<Request> requests;
  private final List<String> by;
  private final double confidence;
  private final Missing missing;
  private final Variance variance;
  private final @Nullable String earlyResponse;

  private Estimate(Options options) {
    requests = Request.readAll(options);
    by = options.columns("by", ColumnUse.As.CATEGORY);
    confidence =
        options.number("confidence", 0.95, c -> c > 0 && c < 1, "above 0 and below 1, as in 0.95");
    missing = options.choice("missing", Missing.AUTOMATIC);
    variance = options.choice("variance", Variance.LINEARISED);
    earlyResponse = options.column("early-response", ColumnUse.As.NUMBER);
    if (earlyResponse != null
        && (variance == Variance.EL_BESHIR || variance == Variance.REPLICATES)) {
      throw Options.fault(
          "early-response",
          "Demnati's split needs variance: linearised. Set that, or remove this option.");
    }
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    List<Layout> layouts =
        WeightingStep.afterDesign(
            earlier,
            EstimateTables.estimatesLayout(by),
            EstimateTables.varianceLayout(by),
            MOVEMENT);
    return earlyResponse == null
        ? layouts
        : Stream.concat(layouts.stream(), Stream.of(DemnatiSplit.layout(by))).toList();
  }

  @Override
  public void run(StepContext context) {
    Chain chain = context.chain();
    Domains domains = Domains.of(chain, by, context.notes());
    StudyVariables variables =
        new StudyVariables(chain.data(), domains.rows().get(0), missing, context.notes());
    List<StudyVariables.Measure> measures =
        requests.stream().flatMap(request -> variables.measures(request).stream()).toList();
    long count = (long) measures.size() * domains.rows().size();
    if (count > Limits.ESTIMATES) {
      throw new InputException(
          "there would be %d estimates, and the limit is %d. Choose fewer domains or levels, or split the step."
              .formatted(count, Limits.ESTIMATES));
    }
    List<Statistic> statistics = measures.stream().map(StudyVariables.Measure::function).toList();
    SampleDesign design = SampleDesign.of(chain);
    EstimateTables tables;
    Estimator.Result[][] results;
    DemnatiSplit split = null;
    if (variance == Variance.REPLICATES) {
      Replicates replicates =
          context
              .replicates()
              .orElseThrow(
                  () ->
                      Options.fault(
                          "variance",
                          "there are no replicates. Put the step 'replicate' (the node Replicate"
                              + " Weights) before this one."));
      results = ReplicateEstimator.estimate(statistics, domains.rows(), replicates, context);
      tables =
          new EstimateTables(
              by,
              List.of(new EstimateTables.Source(Double.NaN, "replicates")),
              Math.min(design.degreesOfFreedom(), replicates.count() - 1),
              confidence,
              chain.weights());
    } else {
      Estimator estimator = new Estimator(chain, Form.valueOf(variance.name()));
      split =
          earlyResponse == null
              ? null
              : new DemnatiSplit(chain, estimator.pass(), earlyResponse, by);
      results = estimator.estimate(statistics, domains.rows(), context.progress());
      tables =
          new EstimateTables(
              by,
              estimator.pass().phases().stream()
                  .map(p -> new EstimateTables.Source(p.step(), p.phase().label()))
                  .toList(),
              design.degreesOfFreedom(),
              confidence,
              chain.weights());
    }
    List<Boolean> oneUnit =
        domains.rows().stream().map(rows -> liesInOneUnit(design.stages().get(0), rows)).toList();
    for (int s = 0; s < measures.size(); s++) {
      for (int d = 0; d < results.length; d++) {
        tables.add(measures.get(s), domains, d, results[d][s], oneUnit.get(d));
        if (split != null) {
          split.add(measures.get(s), domains, d, results[d][s]);
        }
      }
    }
    tables.finish(context);
    context.give(movement(chain, measures, domains.rows().get(0)));
    if (split != null) {
      context.give(split.output());
    }
    context
        .notes()
        .summarise(
            "%s, with the variance %s."
                .formatted(
                    Wording.count(count, "estimate"),
                    variance == Variance.REPLICATES
                        ? "from replicates"
                        : "in the form " + Options.spelling(variance)));
  }

  /** Whether all the rows are in one first-stage unit, which was not certain to be drawn. */
  private static boolean liesInOneUnit(Stage stage, int[] rows) {
    return stage.fraction(stage.strata().ids()[rows[0]]) < 1
        && Arrays.stream(rows).allMatch(k -> stage.unitOf(k) == stage.unitOf(rows[0]));
  }

  private static Output movement(Chain chain, List<StudyVariables.Measure> measures, int[] rows) {
    int steps = chain.links().size();
    double[][] values = new double[steps][];
    Parallel.forEach(
        steps,
        Progress.NONE,
        t -> {
          WeightedRows population = new WeightedRows(rows, chain.links().get(t).weights());
          values[t] =
              measures.stream()
                  .mapToDouble(measure -> measure.function().value(population))
                  .toArray();
        });
    Rows table = MOVEMENT.rows();
    for (int s = 0; s < measures.size(); s++) {
      for (int t = 0; t < steps; t++) {
        table.add(measures.get(s).labels(), t + 1, values[t][s]);
      }
    }
    return table.output();
  }
}
