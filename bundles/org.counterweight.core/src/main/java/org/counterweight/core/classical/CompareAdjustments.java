package org.counterweight.core.classical;

import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.design.Design;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code compare-adjustments}: the unadjusted, weighting-class and post-stratified totals
 * side by side, after Chang and Butar Butar. {@link ClassEstimators} has the formulas.
 *
 * @param response null if a row responds to a variable by having a value
 * @param minRespondents 0 if classes are never merged
 */
record CompareAdjustments(
    @Nullable String response,
    List<String> classes,
    List<String> variables,
    @Nullable String classSize,
    int minRespondents,
    boolean acrossStrata,
    IntervalBasis basis,
    NormalInterval interval)
    implements TableStep {

  static final StepKind KIND =
      new StepKind(
          "compare-adjustments",
          StepKind.Role.TABLES,
          List.of(
              "response",
              "classes",
              "variables",
              "class-size",
              "min-respondents",
              "across-strata",
              "interval",
              "confidence"),
          CompareAdjustments::read);

  /** What the weighting-class interval rests on: the variance, or the mean square error. */
  enum IntervalBasis {
    UNBIASED,
    OH_SCHEUREN
  }

  private static CompareAdjustments read(Options options) {
    options.require("classes", "the columns that form the weighting classes");
    options.require("variables", "the columns whose totals are to be compared");
    CompareAdjustments step =
        new CompareAdjustments(
            options.column("response", ColumnUse.As.CATEGORY),
            options.columns("classes", ColumnUse.As.CATEGORY),
            options.columns("variables", ColumnUse.As.NUMBER),
            options.column("class-size", ColumnUse.As.NUMBER),
            options.whole("min-respondents", 0, 1, Integer.MAX_VALUE),
            options.flag("across-strata", false),
            options.choice("interval", IntervalBasis.UNBIASED),
            NormalInterval.read(options));
    if (step.acrossStrata && step.classSize != null) {
      throw Options.fault(
          "class-size",
          "it needs classes inside strata. Remove it or 'across-strata'; the step 'post-stratify'"
              + " takes post-strata that cut across strata.");
    }
    if (step.acrossStrata && step.basis == IntervalBasis.OH_SCHEUREN) {
      throw Options.fault(
          "interval", "oh-scheuren needs classes inside strata. Remove it or 'across-strata'.");
    }
    return step;
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    Design design = Design.first(earlier);
    if (earlier.size() > 1) {
      throw new InputException(
          "it needs the chain 'design' alone, since it makes the adjustments itself. Move it"
              + " directly after 'design' (the node Survey Design).");
    }
    if (acrossStrata && !design.clusters().isEmpty()) {
      throw Options.fault(
          "across-strata",
          "it needs a design without clusters. Use 'weighting-class' and 'estimate' for classes"
              + " that cut across clusters.");
    }
    return ComparisonTables.layouts(this, RandomRows.groupColumns(design));
  }

  @Override
  public void run(StepContext context) {
    RandomRows design = new RandomRows(context.chain(), context.notes());
    design.warnOfSingleUnits(context.notes());
    Table data = context.data();
    ComparisonTables tables =
        new ComparisonTables(this, layouts(context.chain().steps()), design, context.notes());
    ResponseClasses shared =
        response == null
            ? null
            : new ResponseClasses(
                this, data, design, data.flags(response, k -> true), context.notes());
    for (int i = 0; i < variables.size(); i++) {
      context.progress().report((double) i / variables.size());
      String variable = variables.get(i);
      double[] y = data.numbers(variable, k -> shared != null && shared.responded(k));
      ResponseClasses classesOfY =
          shared != null ? shared : classesByPresence(variable, y, design, context);
      tables.add(variable, classesOfY, new ClassEstimators(design, classesOfY, y));
      if (shared == null || i == 0) {
        tables.addWeights(classesOfY);
      }
    }
    if (shared != null && IntStream.range(0, data.rowCount()).allMatch(shared::responded)) {
      context
          .notes()
          .warn(
              "every row responded, so there is no nonresponse to adjust for. Check that the sample"
                  + " still has the rows of its nonrespondents.");
    }
    tables.outputs().forEach(context::give);
    context
        .notes()
        .summarise(
            "Compared the adjustments for %s. Every figure assumes that the respondents of a class are a random sample of it."
                .formatted(Wording.count(variables.size(), "variable")));
  }

  private ResponseClasses classesByPresence(
      String variable, double[] y, RandomRows design, StepContext context) {
    boolean[] present = context.chain().mark(k -> !Double.isNaN(y[k]));
    try {
      return new ResponseClasses(this, context.data(), design, present, context.notes());
    } catch (InputException e) {
      throw e.in("variable " + Wording.quote(variable));
    }
  }
}
