package org.counterweight.core.allocation.fieldwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.counterweight.core.allocation.input.Blend;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.WholeClusters;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.design.Design;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.Subsample;
import org.counterweight.core.estimation.Statistic;
import org.counterweight.core.nonresponse.Propensity;
import org.counterweight.core.nonresponse.WeightingClass;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code composite}: α times the estimate from the reweighted first-attempt respondents,
 * plus 1 - α times the follow-up estimate. One α serves all domains, so their totals add up.
 *
 * <p>A first-attempt respondent with response probability p gets the weight w (α/p + 1 - α), and a
 * follow-up respondent 1 - α times its own.
 */
public final class Composite implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "composite",
          StepKind.Role.FINAL_WEIGHTS,
          List.of(
              "cells",
              "response-probability",
              "categorical",
              "numeric",
              "response",
              "alpha",
              "assumed-bias",
              "total",
              "mean",
              "by",
              "confidence",
              "missing"),
          Composite::new);

  private final List<String> cells;
  private final @Nullable String probability;
  private final List<String> categorical;
  private final List<String> numeric;
  private final @Nullable String response;
  private final Blend blend;
  private final List<Request> requests;
  private final List<String> by;
  private final double confidence;
  private final Missing missing;

  /** What a missing study value does. Automatic refuses it in a total, and omits it in a mean. */
  private enum Missing {
    AUTOMATIC,
    REFUSE,
    OMIT
  }

  private record Request(boolean total, String variable) {
    String statistic() {
      return total ? "total" : "mean";
    }
  }

  private Composite(Options options) {
    options.exclude("cells", "response-probability");
    for (String predictors : List.of("categorical", "numeric")) {
      options.exclude("cells", predictors);
      options.exclude("response-probability", predictors);
    }
    cells = options.columns("cells", ColumnUse.As.CATEGORY);
    probability = options.column("response-probability", ColumnUse.As.NUMBER);
    categorical = options.columns("categorical", ColumnUse.As.CATEGORY);
    numeric = options.columns("numeric", ColumnUse.As.NUMBER);
    response = options.column("response", ColumnUse.As.CATEGORY);
    blend = Blend.read(options, Double.NaN);
    requests =
        Stream.concat(
                options.columns("total", ColumnUse.As.NUMBER).stream()
                    .map(y -> new Request(true, y)),
                options.columns("mean", ColumnUse.As.NUMBER).stream()
                    .map(y -> new Request(false, y)))
            .toList();
    if (requests.isEmpty() && blend.seeksBest()) {
      throw new InputException(
          "the best alpha depends on what is estimated. Name columns under total or mean, or set"
              + " 'alpha' to a number for the weights alone.");
    }
    by = options.columns("by", ColumnUse.As.CATEGORY);
    confidence =
        options.number("confidence", 0.95, c -> c > 0 && c < 1, "above 0 and below 1, as in 0.95");
    missing = options.choice("missing", Missing.AUTOMATIC);
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    TwoChains.followUpAmong(earlier, response);
    return List.of(layout());
  }

  private Layout layout() {
    return Layout.named("composite")
        .text("statistic", "variable")
        .keys(by)
        .numbers("estimate", "se", "cv", "ci_low", "ci_high")
        .counts("df", "n")
        .numbers(
            "alpha", "best_alpha", "respondents_estimate", "follow_up_estimate", "follow_up_se")
        .numbers("first_phase_variance", "response_variance", "follow_up_variance", "bias", "mse");
  }

  @Override
  public void run(StepContext context) {
    Chain chain = context.chain();
    Notes notes = context.notes();
    int shared = TwoChains.followUpAmong(chain.steps(), response);
    WeightingStep adjustment =
        adjustment(chain.upTo(shared), (Subsample) chain.steps().get(shared), notes);
    TwoChains chains =
        TwoChains.of(chain, shared, adjustment, notes, context.progress().part(0, 0));

    boolean[] alive = chain.alive();
    Domains domains = new Domains(chain.data(), by, k -> alive[k], notes);
    List<List<String>> labels =
        Stream.concat(Stream.of(domains.whole()), domains.crossed().stream()).distinct().toList();
    List<int[]> members = labels.stream().map(domains::rows).toList();
    members.forEach(Arrays::sort);
    List<Statistic> statistics =
        requests.stream().map(r -> statistic(r, chain.data(), members.get(0), notes)).toList();
    List<Blended> all =
        Blended.of(chains, statistics, members, blend.assumedBias(), context.progress());
    double alpha = blend.seeksBest() ? Blended.commonAlpha(all) : blend.alpha();
    double[] weights = chains.weights(alpha);

    int df = SampleDesign.of(chain).degreesOfFreedom();
    double t =
        df < 1
            ? Double.NaN
            : new TDistribution(null, df, 1e-13).inverseCumulativeProbability((1 + confidence) / 2);
    Rows rows = layout().rows();
    for (Blended one : all) {
      Request request = requests.get(one.statistic());
      double value = statistics.get(one.statistic()).value(members.get(one.domain()), weights);
      double variance = Double.isNaN(value) ? Double.NaN : one.variance(alpha);
      double se = Math.sqrt(variance);
      double bias = alpha * one.bias();
      rows.add(
          List.of(request.statistic(), request.variable()),
          labels.get(one.domain()),
          List.of(value, se, se / Math.abs(value), value - t * se, value + t * se),
          List.of(df, one.ofFollowUp().count()),
          List.of(alpha, one.bestAlpha(), one.ofRespondents().value(), one.ofFollowUp().value()),
          Math.sqrt(one.variance(0)),
          one.firstPhase(),
          alpha * alpha * one.response(),
          (1 - alpha) * (1 - alpha) * one.followUp(),
          bias,
          se * se + bias * bias);
    }
    List<String> names = new ArrayList<>();
    all.forEach(
        one ->
            names.add(
                domains.describe(
                    requests.get(one.statistic()).variable(), labels.get(one.domain()))));
    describe(all, names, alpha, notes);
    context.giveWeights(weights);
    context.give(rows.output());
  }

  /** How chain A reweights the first-attempt respondents. */
  private WeightingStep adjustment(Chain before, Subsample followUp, Notes notes) {
    String responded = Objects.requireNonNull(followUp.exempt());
    notes.summarise(
        "The first-attempt respondents are those marked in %s."
            .formatted(Wording.quote(responded)));
    List<String> clusters = respondingClusters(before, followUp.clusters(), responded);
    if (probability != null) {
      return step(
          Subsample.KIND,
          Map.of("selected", responded, "probability", probability, "clusters", clusters));
    }
    if (!categorical.isEmpty() || !numeric.isEmpty()) {
      return step(
          Propensity.KIND,
          Map.of(
              "response",
              responded,
              "categorical",
              categorical,
              "numeric",
              numeric,
              "clusters",
              clusters));
    }
    List<String> classes = cells.isEmpty() ? followUp.strata() : cells;
    return step(
        WeightingClass.KIND,
        Map.of(
            "response", responded, "classes", classes, "rate", "unweighted", "clusters", clusters));
  }

  /** The clusters that were followed up, if they also responded as wholes; else none. */
  private static List<String> respondingClusters(
      Chain before, List<String> drawn, String responded) {
    List<String> stages = Design.first(before.steps()).clusters();
    // The labels of a stage are local to the stages above it.
    int depth = drawn.stream().mapToInt(column -> Names.indexOf(column, stages)).max().orElse(0);
    List<String> columns =
        Stream.concat(stages.stream().limit(Math.max(0, depth)), drawn.stream())
            .distinct()
            .toList();
    return WholeClusters.count(before, columns, responded) > 0 ? columns : List.of();
  }

  private static WeightingStep step(StepKind kind, Map<String, Object> options) {
    return (WeightingStep)
        kind.reader().apply(new Options(options, kind.options(), TableSource.NONE));
  }

  private Statistic statistic(Request request, Table data, int[] rows, Notes notes) {
    double[] y = data.numbers(request.variable());
    int[] lacking = Arrays.stream(rows).filter(k -> Double.isNaN(y[k])).toArray();
    if (lacking.length > 0) {
      String count = Wording.count(lacking.length, "row");
      if (missing == Missing.REFUSE || (missing == Missing.AUTOMATIC && request.total())) {
        throw data.fault(
            lacking[0],
            request.variable(),
            "the value is missing, as it is in %s with weight. Impute them, adjust for them as nonresponse, or set missing: omit."
                .formatted(count));
      }
      notes.warn(
          "%s is missing in %s with weight, which are left out of its estimates."
              .formatted(Wording.quote(request.variable()), count));
    }
    return request.total() ? new Statistic.Total(k -> y[k]) : new Statistic.Ratio(k -> y[k], null);
  }

  private void describe(List<Blended> all, List<String> names, double alpha, Notes notes) {
    notes.summarise(
        "%s with alpha = %s%s."
            .formatted(
                Wording.count(all.size(), "estimate"),
                Wording.number(alpha),
                blend.seeksBest() ? ", which gives the least sum of squared CVs" : ""));
    if (blend.assumedBias() == 0) {
      Blend.warnOfAssumingNoBias(alpha, notes);
    }
    warn(
        all,
        names,
        one -> one.variance(alpha) < 0,
        "the estimated variance is negative, so the standard error is left empty, for %s. Merge"
            + " small strata or cells.",
        notes);
    warn(
        all,
        names,
        one -> one.ofRespondents().count() < 2,
        "fewer than 2 first-attempt respondents contribute, so the standard error cannot show the"
            + " real uncertainty, for %s. Use larger domains.",
        notes);
    warn(
        all,
        names,
        one -> alpha > 0 && one.contradictsAssumedBias(),
        "the respondents' estimate and the follow-up's differ by far more than chance and the"
            + " assumed bias allow, for %s. The composite is then biased, and its interval too"
            + " short. Raise assumed-bias, or set alpha: 0.",
        notes);
  }

  private static void warn(
      List<Blended> all, List<String> names, Predicate<Blended> applies, String text, Notes notes) {
    List<String> affected =
        IntStream.range(0, all.size())
            .filter(i -> applies.test(all.get(i)))
            .mapToObj(names::get)
            .distinct()
            .toList();
    if (!affected.isEmpty()) {
      notes.warn(text.replace("%s", Wording.list(affected)));
    }
  }
}
