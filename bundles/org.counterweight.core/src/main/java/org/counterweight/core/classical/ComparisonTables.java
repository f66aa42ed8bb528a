package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.classical.ResponseClasses.ResponseClass;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** The three tables of {@code compare-adjustments}, and the warnings that go with them. */
final class ComparisonTables {
  private static final int FEW_RESPONDENTS = 5;
  private static final int FEW_DEGREES_OF_FREEDOM = 10;

  private final CompareAdjustments options;
  private final RandomRows design;
  private final Notes notes;
  private final Rows comparison;
  private final Rows classRows;
  private final Layout weightLayout;
  private final List<double[]> weights = new ArrayList<>();

  ComparisonTables(
      CompareAdjustments options, List<Layout> layouts, RandomRows design, Notes notes) {
    this.options = options;
    this.design = design;
    this.notes = notes;
    this.comparison = layouts.get(0).rows();
    this.classRows = layouts.get(1).rows();
    this.weightLayout = layouts.get(2);
    weights.add(IntStream.of(design.groups().ids()).mapToDouble(design::weight).toArray());
  }

  static List<Layout> layouts(CompareAdjustments options, List<String> groupColumns) {
    Layout weights =
        Layout.named("comparison-weights")
            .placed(Layout.Placement.BESIDE_SAMPLE)
            .numbers("comparison_base_weight");
    for (String suffix :
        options.response() != null
            ? List.of("")
            : options.variables().stream().map(variable -> "_" + variable).toList()) {
      weights = weights.numbers("comparison_factor" + suffix, "comparison_class_weight" + suffix);
      if (options.classSize() != null) {
        weights = weights.numbers("comparison_post_stratified_weight" + suffix);
      }
    }
    return List.of(
        Layout.named("comparison")
            .text("variable", "estimator")
            .numbers("total", "variance", "conditional_variance", "squared_bias", "mse")
            .numbers("ci_low", "ci_high", "se", "cv", "mean", "mean_se")
            .counts("respondents"),
        Layout.named("comparison-classes")
            .text("variable")
            .keys(options.acrossStrata() ? List.of() : groupColumns)
            .keys(options.classes())
            .counts("sampled", "respondents")
            .numbers("response_rate", "factor", "mean", "element_variance")
            .numbers("estimated_size", "known_size")
            .numbers("variance_share", "post_stratified_variance_share"),
        weights);
  }

  void add(String variable, ResponseClasses classes, ClassEstimators estimators) {
    int respondents = classes.list().stream().mapToInt(c -> c.respondents().length).sum();
    AdjustedTotal unadjusted = estimators.unadjusted();
    addEstimate(variable, "unadjusted", unadjusted, unadjusted.variance(), respondents);
    AdjustedTotal weighted =
        options.acrossStrata()
            ? estimators.weightingClassAcrossStrata()
            : estimators.weightingClass();
    boolean ohScheuren = options.basis() == CompareAdjustments.IntervalBasis.OH_SCHEUREN;
    addEstimate(
        variable,
        "weighting-class",
        weighted,
        ohScheuren ? weighted.mse() : weighted.variance(),
        respondents);
    warnOfShortInterval(variable, "weighting-class", weighted, classes);
    AdjustedTotal known = options.classSize() == null ? null : estimators.postStratified();
    if (known != null) {
      addEstimate(variable, "post-stratified", known, known.variance(), respondents);
      warnOfShortInterval(variable, "post-stratified", known, classes);
    }
    for (int c = 0; c < classes.list().size(); c++) {
      ResponseClass one = classes.list().get(c);
      classRows.add(
          variable,
          options.acrossStrata() ? List.of() : design.labels(one.group()),
          one.labels(),
          one.rows().length,
          one.respondents().length,
          1 / one.factor(),
          one.factor(),
          estimators.classMean(c),
          estimators.classVariance(c),
          one.estimatedSize(),
          one.size(),
          weighted.share(c),
          known == null ? Double.NaN : known.share(c));
    }
    warnOfSingleRespondents(variable, classes);
    if (options.acrossStrata() && Double.isNaN(unadjusted.variance())) {
      notes.warn(
          "a stratum has fewer than two respondents for %s, so figures of the unadjusted estimator are missing."
              .formatted(Wording.quote(variable)));
    }
  }

  void addWeights(ResponseClasses classes) {
    double[] base = weights.get(0);
    double[] factors = ofRespondents(classes, ResponseClass::factor);
    double[] adjusted = new double[base.length];
    Arrays.setAll(adjusted, k -> base[k] * factors[k]);
    weights.add(factors);
    weights.add(adjusted);
    if (options.classSize() != null) {
      weights.add(
          ofRespondents(
              classes, c -> design.expansion(c.group()) * c.size() / c.respondents().length));
    }
  }

  List<Output> outputs() {
    List<Column> columns =
        IntStream.range(0, weights.size())
            .mapToObj(i -> Column.ofNumbers(weightLayout.fields().get(i).name(), weights.get(i)))
            .toList();
    return List.of(
        comparison.output(), classRows.output(), new Output(weightLayout, Table.of(columns)));
  }

  private double[] ofRespondents(ResponseClasses classes, ToDoubleFunction<ResponseClass> value) {
    double[] values = new double[weights.get(0).length];
    for (ResponseClass one : classes.list()) {
      for (int k : one.respondents()) {
        values[k] = value.applyAsDouble(one);
      }
    }
    return values;
  }

  private void addEstimate(
      String variable, String estimator, AdjustedTotal result, double spread, int respondents) {
    double se = Math.sqrt(result.variance());
    comparison.add(
        variable,
        estimator,
        result.total(),
        result.variance(),
        result.conditionalVariance(),
        result.squaredBias(),
        result.mse(),
        options.interval().low(result.total(), spread),
        options.interval().high(result.total(), spread),
        se,
        se / Math.abs(result.total()),
        result.mean(),
        Math.sqrt(result.varianceOfMean()),
        respondents);
  }

  private void warnOfShortInterval(
      String variable, String estimator, AdjustedTotal result, ResponseClasses classes) {
    for (int c = 0; c < classes.list().size(); c++) {
      ResponseClass one = classes.list().get(c);
      if (one.respondents().length < FEW_RESPONDENTS && result.share(c) > 0.5) {
        notes.warn(
            "class %s has only %s and holds %d %% of the %s variance of %s, so the interval is probably too short. Set min-respondents, or choose coarser classes."
                .formatted(
                    one.name(),
                    Wording.count(one.respondents().length, "respondent"),
                    Math.round(100 * result.share(c)),
                    estimator,
                    Wording.quote(variable)));
      }
    }
    if (design.clusterDegreesOfFreedom() < FEW_DEGREES_OF_FREEDOM
        && result.betweenClusters() > result.variance() / 2) {
      notes.warn(
          "most of the variance of %s lies between only %s, so the intervals are probably too short. Those of 'estimate' allow for few clusters."
              .formatted(
                  Wording.quote(variable), Wording.count(design.groups().count(), "cluster")));
    }
  }

  /** A lone respondent does no harm where it is known to be the whole class. */
  private void warnOfSingleRespondents(String variable, ResponseClasses classes) {
    List<String> names =
        classes.list().stream()
            .filter(c -> c.respondents().length == 1)
            .filter(c -> c.rows().length > 1 || (!options.acrossStrata() && c.estimatedSize() > 1))
            .map(ResponseClass::name)
            .toList();
    if (!names.isEmpty()) {
      notes.warn(
          "there is only one respondent%s in %s: %s. The totals hold, but each variance that needs the spread inside such a class is missing. Set min-respondents to 2, or choose coarser classes."
              .formatted(
                  options.response() == null ? " for " + Wording.quote(variable) : "",
                  Wording.count(names.size(), "class"),
                  Wording.list(names)));
    }
  }
}
