package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.counterweight.core.allocation.input.TargetCvs;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The step {@code plan-sample-size}: the cheapest {@link Scenario} for a variance or a CV, or the
 * most precise for a budget. Each row of the data is one scenario.
 */
public final class PlanSampleSize implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "plan-sample-size",
          StepKind.Role.TABLES,
          Arrays.stream(Input.values()).map(Options::spelling).toList(),
          PlanSampleSize::new);

  private static final Layout LAYOUT =
      Layout.named("sample-size")
          .placed(Layout.Placement.BESIDE_SAMPLE)
          .numbers("n", "f", "follow_ups", "variance", "cost")
          .counts("n_whole")
          .numbers("variance_whole", "cost_whole", "cv_whole")
          .numbers("n_full", "variance_full", "cost_full");

  /** A size this near a whole number is not rounded past it. */
  private static final double ROUNDING = 1e-12;

  private final Map<Input, String> columns = new EnumMap<>(Input.class);

  /** An option, and the column that it names unless it is set. */
  private enum Input {
    POPULATION_SIZE("N", true),
    NONRESPONSE_RATE("P", true),
    VARIANCE("S2", true),
    NONRESPONDENT_VARIANCE("S2_nr", false),
    APPROACH_COST("c0", true),
    RESPONSE_COST("c1", true),
    FOLLOW_UP_COST("c2", true),
    TARGET_VARIANCE("target_variance", false),
    TARGET_CV("target_cv", false),
    MEAN("mean", false),
    BUDGET("budget", false);

    final String usualColumn;
    final boolean required;

    Input(String usualColumn, boolean required) {
      this.usualColumn = usualColumn;
      this.required = required;
    }
  }

  private PlanSampleSize(Options options) {
    for (Input input : Input.values()) {
      String named = options.column(Options.spelling(input), ColumnUse.As.NUMBER);
      if (named == null && input.required) {
        options.use(input.usualColumn, ColumnUse.As.NUMBER);
      } else if (named == null) {
        options.useIfPresent(input.usualColumn, ColumnUse.As.NUMBER);
      }
      columns.put(input, Objects.requireNonNullElse(named, input.usualColumn));
    }
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return List.of(LAYOUT);
  }

  @Override
  public void run(StepContext context) {
    Table data = context.data();
    if (data.rowCount() == 0) {
      throw new InputException("the data has no rows. Give one row for each scenario.");
    }
    List<Scenario> scenarios = scenarios(data);
    double[] mean = read(data, Input.MEAN, v -> v != 0, "other than 0");
    double[] budget = read(data, Input.BUDGET, v -> v > 0, "above 0");
    double[] cv = read(data, Input.TARGET_CV, v -> v > 0, "above 0");
    TargetCvs.warnOfPercentages(Arrays.stream(cv), context.notes());
    double[] target = targets(data, cv, mean, budget);
    Rows rows = LAYOUT.rows();
    List<String> degenerate = new ArrayList<>();
    for (int k = 0; k < scenarios.size(); k++) {
      Scenario scenario = scenarios.get(k);
      boolean spends = !Double.isNaN(budget[k]);
      double f = scenario.bestRate();
      Scenario.Size best =
          spends ? scenario.forBudget(budget[k], f) : scenario.forVariance(target[k], f);
      Scenario.Size full =
          spends ? scenario.forBudget(budget[k], 1) : scenario.forVariance(target[k], 1);
      double n =
          spends
              ? Math.floor(best.n() * (1 + ROUNDING))
              : Math.max(2, Math.ceil(best.n() * (1 - ROUNDING)));
      if (n < 2) {
        throw data.fault(
            k,
            column(Input.BUDGET),
            "the budget pays for fewer than 2 units. Raise it to %s or more."
                .formatted(Wording.number(scenario.costAt(new Scenario.Size(2, f)))));
      }
      Scenario.Size whole = new Scenario.Size(n, best.f());
      rows.add(
          best.n(),
          best.f(),
          best.n() * scenario.nonresponse() * best.f(),
          scenario.varianceAt(best),
          scenario.costAt(best),
          n,
          scenario.varianceAt(whole),
          scenario.costAt(whole),
          Math.sqrt(scenario.varianceAt(whole)) / Math.abs(mean[k]),
          full.n(),
          scenario.varianceAt(full),
          scenario.costAt(full));
      if (scenario.isDegenerate()) {
        degenerate.add(data.rowName(k));
      }
    }
    if (!degenerate.isEmpty()) {
      context
          .notes()
          .warn(
              "in %s the nonrespondents' variance times their share is not below the variance of all units, which leaves none for the respondents. All nonrespondents are then followed up. Check both variances."
                  .formatted(Wording.list(degenerate)));
    }
    context.notes().summarise("Planned " + Wording.count(scenarios.size(), "scenario") + ".");
    context.give(rows.output());
  }

  private List<Scenario> scenarios(Table data) {
    double[] population =
        read(
            data, Input.POPULATION_SIZE, v -> v >= 2 && v == Math.rint(v), "a whole number from 2");
    double[] rate = read(data, Input.NONRESPONSE_RATE, v -> v >= 0 && v < 1, "from 0 to below 1");
    double[] variance = read(data, Input.VARIANCE, v -> v > 0, "above 0");
    double[] late = read(data, Input.NONRESPONDENT_VARIANCE, v -> v > 0, "above 0");
    double[] approach = read(data, Input.APPROACH_COST, v -> v >= 0, "0 or more");
    double[] response = read(data, Input.RESPONSE_COST, v -> v >= 0, "0 or more");
    double[] followUp = read(data, Input.FOLLOW_UP_COST, v -> v >= 0, "0 or more");
    List<Scenario> scenarios = new ArrayList<>();
    for (int k = 0; k < data.rowCount(); k++) {
      double unitCost = approach[k] + response[k] * (1 - rate[k]);
      if (unitCost == 0) {
        throw data.fault(
            k,
            column(Input.APPROACH_COST),
            "the first phase costs nothing, so no sample size is best. Give a cost above 0 here or in %s."
                .formatted(Wording.quote(column(Input.RESPONSE_COST))));
      }
      double lateVariance = Double.isNaN(late[k]) ? variance[k] : late[k];
      scenarios.add(
          new Scenario(population[k], rate[k], variance[k], lateVariance, unitCost, followUp[k]));
    }
    return scenarios;
  }

  /** Each row's target for the variance of the mean; NaN where it has a budget instead. */
  private double[] targets(Table data, double[] cv, double[] mean, double[] budget) {
    double[] targets = read(data, Input.TARGET_VARIANCE, v -> v > 0, "above 0").clone();
    for (int k = 0; k < targets.length; k++) {
      long given =
          Arrays.stream(new double[] {targets[k], cv[k], budget[k]})
              .filter(value -> !Double.isNaN(value))
              .count();
      if (given != 1) {
        throw new InputException(
            "%s has %s of %s, %s and %s. Give exactly one."
                .formatted(
                    data.rowName(k),
                    given == 0 ? "none" : "more than one",
                    Wording.quote(column(Input.TARGET_VARIANCE)),
                    Wording.quote(column(Input.TARGET_CV)),
                    Wording.quote(column(Input.BUDGET))));
      }
      if (!Double.isNaN(cv[k])) {
        if (Double.isNaN(mean[k])) {
          throw data.fault(k, column(Input.MEAN), "a target CV needs the mean. Fill it in.");
        }
        targets[k] = cv[k] * mean[k] * cv[k] * mean[k];
      }
    }
    return targets;
  }

  /** An input's valid values; NaN where an optional one is not given. */
  private double[] read(Table data, Input input, DoublePredicate valid, String rule) {
    String column = column(input);
    if (!input.required && !data.has(column)) {
      double[] none = new double[data.rowCount()];
      Arrays.fill(none, Double.NaN);
      return none;
    }
    double[] values = data.numbers(column);
    return data.numbers(column, k -> input.required || !Double.isNaN(values[k]), valid, rule);
  }

  private String column(Input input) {
    return Objects.requireNonNull(columns.get(input));
  }
}
