package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.NormalEquations;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The variables that the estimates will be calibrated on, besides the population count. Only a
 * study variable's regression residual on them then counts in the variance.
 *
 * @param untyped columns that are numeric if they hold only numbers and are not strata
 */
record Calibrators(List<String> categorical, List<String> numeric, List<String> untyped) {
  private static final String OPTION = "calibrated-on";

  /** A column of at most this many whole numbers may well hold codes. */
  private static final int FEW_VALUES = 20;

  static Calibrators read(Options options) {
    if (options.raw(OPTION) instanceof Map<?, ?>) {
      Options typed =
          Objects.requireNonNull(options.nested(OPTION, List.of("categorical", "numeric")));
      return new Calibrators(
          typed.columns("categorical", ColumnUse.As.CATEGORY),
          typed.columns("numeric", ColumnUse.As.NUMBER),
          List.of());
    }
    List<String> untyped = options.columns(OPTION, ColumnUse.As.CATEGORY);
    return new Calibrators(List.of(), List.of(), untyped);
  }

  /** What takes a variable to its residuals by weighted least squares. */
  UnaryOperator<double[]> residuals(
      Table data, double[] weights, List<String> strata, Notes notes) {
    if (categorical.isEmpty() && numeric.isEmpty() && untyped.isEmpty()) {
      return UnaryOperator.identity();
    }
    ModelMatrix x = matrix(data, weights, strata, notes);
    long rows = Arrays.stream(weights).filter(w -> w > 0).count();
    if (x.columns() > Limits.TOTALS || x.columns() - x.slots().size() > rows / 2) {
      throw Options.fault(
          OPTION,
          "it gives %s for %s, so the residuals would be far too small. List continuous columns as {numeric: [...]}, or group their values."
              .formatted(Wording.count(x.columns(), "total"), Wording.count(rows, "row")));
    }
    NormalEquations equations = NormalEquations.of(x.gram(weights));
    return y -> {
      double[] weighted = new double[y.length];
      Arrays.setAll(weighted, k -> weights[k] * y[k]);
      double[] residuals = x.times(equations.solve(x.transposeTimes(weighted)));
      Arrays.setAll(residuals, k -> y[k] - residuals[k]);
      return residuals;
    };
  }

  private ModelMatrix matrix(Table data, double[] weights, List<String> strata, Notes notes) {
    List<Categories> factors = new ArrayList<>();
    List<double[]> covariates = new ArrayList<>();
    categorical.forEach(name -> factors.add(data.categories(name, k -> weights[k] > 0)));
    numeric.forEach(name -> covariates.add(data.numbers(name, k -> weights[k] > 0)));
    for (String name : untyped) {
      Categories column = data.categories(name, k -> weights[k] > 0);
      double[] values = column.labels().stream().mapToDouble(NumberText::parse).toArray();
      if (Names.indexOf(name, strata) >= 0 || Arrays.stream(values).anyMatch(Double::isNaN)) {
        factors.add(column);
        continue;
      }
      covariates.add(
          Arrays.stream(column.codes()).mapToDouble(c -> values[Math.max(0, c)]).toArray());
      if (values.length > 2 && values.length <= FEW_VALUES) {
        notes.warn(
            "%s in '%s' is taken as a number. If it holds codes, write {categorical: [...], numeric: [...]}."
                .formatted(Wording.quote(name), OPTION));
      }
    }
    List<ModelMatrix.Slot> slots = new ArrayList<>(List.of(new ModelMatrix.Slot(0, null, null)));
    int columns = 1;
    for (Categories factor : factors) {
      int[] codes = Arrays.stream(factor.codes()).map(code -> Math.max(0, code)).toArray();
      slots.add(new ModelMatrix.Slot(columns, codes, null));
      columns += factor.labels().size();
    }
    for (double[] covariate : covariates) {
      slots.add(new ModelMatrix.Slot(columns++, null, centred(covariate, weights)));
    }
    return new ModelMatrix(weights.length, columns, slots);
  }

  /** Centring changes no residual, and keeps a column far from 0 apart from the constant. */
  private static double[] centred(double[] values, double[] weights) {
    double mean =
        IntStream.range(0, values.length)
            .filter(k -> weights[k] > 0)
            .mapToDouble(k -> values[k])
            .average()
            .orElse(0);
    double[] centred = new double[values.length];
    Arrays.setAll(centred, k -> weights[k] > 0 ? values[k] - mean : 0);
    return centred;
  }
}
