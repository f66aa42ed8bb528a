package org.counterweight.core.estimation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** Turns requests into statistics on the data, under the rule for missing study values. */
final class StudyVariables {
  /** A statistic with its labels in the results. */
  record Measure(String statistic, String variable, String category, Statistic function) {
    List<String> labels() {
      return List.of(statistic, variable, category);
    }
  }

  private final Table data;
  private final int[] alive;
  private final Estimate.Missing missing;
  private final Notes notes;
  private final Map<List<Object>, int[]> missingRows = new HashMap<>();

  /** The numeric columns that have a value on every row still in the sample. */
  private final Set<String> complete = new HashSet<>();

  /** One function for each column, so that its total and its mean share their sums. */
  private final Map<String, IntToDoubleFunction> columns = new HashMap<>();

  StudyVariables(Table data, int[] alive, Estimate.Missing missing, Notes notes) {
    this.data = data;
    this.alive = alive;
    this.missing = missing;
    this.notes = notes;
  }

  List<Measure> measures(Request request) {
    Request.Operand operand = request.operands().get(0);
    String kind = request.statistic();
    return switch (kind) {
      case "proportion" -> {
        Cells.of(data, List.of(operand.y()), k -> false).coarse(Limits.DOMAINS, "proportion");
        Categories values = data.categories(operand.y());
        int[] levels =
            Arrays.stream(alive)
                .map(k -> values.codes()[k])
                .filter(code -> code >= 0)
                .distinct()
                .sorted()
                .toArray();
        if (levels.length > Limits.DOMAINS || levels.length == 0) {
          throw new InputException(
              "the column %s has %s among the respondents, and a proportion takes 1 to %d. Group its values, or ask for a mean."
                  .formatted(
                      Wording.quote(operand.y()),
                      Wording.count(levels.length, "value"),
                      Limits.DOMAINS));
        }
        yield Arrays.stream(levels)
            .mapToObj(
                level ->
                    new Measure(
                        kind,
                        request.variable(),
                        values.labels().get(level),
                        new Statistic.Ratio(indicator(operand, level, k -> true), null)))
            .toList();
      }
      case "quantile" ->
          request.probabilities().stream()
              .map(
                  p ->
                      new Measure(
                          kind,
                          request.variable(),
                          BigDecimal.valueOf(p).stripTrailingZeros().toPlainString(),
                          new Quantile(numbers(operand.y(), operand, k -> true), p)))
              .toList();
      case "difference" -> {
        Side first = side(operand);
        Side second = side(request.operands().get(1));
        yield List.of(
            new Measure(
                kind,
                request.variable(),
                "",
                new Statistic.Difference(
                    first.statistic, second.statistic, first.counts.or(second.counts))));
      }
      default -> List.of(new Measure(kind, request.variable(), "", side(operand).statistic));
    };
  }

  /** A statistic, and the rows that count in it. */
  private record Side(Statistic statistic, IntPredicate counts) {}

  private Side side(Request.Operand operand) {
    IntPredicate inside = k -> true;
    for (Map.Entry<String, String> condition : operand.conditions().entrySet()) {
      int[] codes = data.categories(condition.getKey()).codes();
      int code = code(condition.getKey(), condition.getValue());
      inside = inside.and(k -> codes[k] == code);
    }
    IntToDoubleFunction y =
        operand.level() == null
            ? numbers(operand.y(), operand, inside)
            : indicator(operand, code(operand.y(), operand.level()), inside);
    IntToDoubleFunction x = operand.x() == null ? null : numbers(operand.x(), operand, inside);
    return new Side(
        operand.kind().equals("total") ? new Statistic.Total(y) : new Statistic.Ratio(y, x),
        k -> !Double.isNaN(y.applyAsDouble(k)) && (x == null || !Double.isNaN(x.applyAsDouble(k))));
  }

  private int code(String column, String label) {
    List<String> labels = data.categories(column).labels();
    if (!labels.contains(label)) {
      throw Options.fault(
          "difference",
          "the column %s has no value %s. %s"
              .formatted(
                  Wording.quote(column), Wording.quote(label), Names.suggest(label, labels)));
    }
    return labels.indexOf(label);
  }

  private IntToDoubleFunction numbers(String column, Request.Operand operand, IntPredicate inside) {
    IntToDoubleFunction y =
        columns.computeIfAbsent(
            column,
            name -> {
              double[] values = data.numbers(name);
              int present = countPresent(values, alive);
              warnOfUnusedAnswers(name, values.length, countPresent(values) - present);
              if (present == alive.length) {
                complete.add(name);
              }
              return k -> values[k];
            });
    if (!complete.contains(column)) {
      checkMissing(column, operand, k -> Double.isNaN(y.applyAsDouble(k)) && inside.test(k));
    }
    return operand.conditions().isEmpty()
        ? y
        : k -> inside.test(k) ? y.applyAsDouble(k) : Double.NaN;
  }

  /**
   * A variable that only some of the dropped rows have was answered by them, and the answers go
   * unused.
   */
  private void warnOfUnusedAnswers(String column, int rows, int unused) {
    int dropped = rows - alive.length;
    if (unused >= Math.max(10, 0.1 * dropped) && unused <= 0.9 * dropped) {
      notes.warn(
          "the column %s has values in %d of the %d rows that left the sample, and they are not used. If those rows did respond, check 'exempt' and the order of the steps."
              .formatted(Wording.quote(column), unused, dropped));
    }
  }

  private static int countPresent(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }

  private static int countPresent(double[] values, int[] rows) {
    int count = 0;
    for (int k : rows) {
      count += Double.isNaN(values[k]) ? 0 : 1;
    }
    return count;
  }

  private IntToDoubleFunction indicator(Request.Operand operand, int level, IntPredicate inside) {
    int[] codes = data.categories(operand.y()).codes();
    checkMissing(operand.y(), operand, k -> codes[k] == Categories.MISSING && inside.test(k));
    return k ->
        codes[k] == Categories.MISSING || !inside.test(k) ? Double.NaN : codes[k] == level ? 1 : 0;
  }

  private void checkMissing(String column, Request.Operand operand, IntPredicate isMissing) {
    int[] rows =
        missingRows.computeIfAbsent(
            List.of(column, operand.kind().equals("proportion"), operand.conditions()),
            key ->
                Arrays.stream(Groups.rowsWhere(alive.length, i -> isMissing.test(alive[i])))
                    .map(i -> alive[i])
                    .toArray());
    if (rows.length == 0) {
      return;
    }
    String problem =
        "the column %s is missing in %s with weight"
            .formatted(Wording.quote(column), Wording.count(rows.length, "row"));
    boolean total = operand.kind().equals("total");
    if (missing == Estimate.Missing.REFUSE || (total && missing == Estimate.Missing.AUTOMATIC)) {
      throw new InputException(
          "%s, first in %s.%s Impute them, adjust for them as nonresponse, or set missing: omit."
              .formatted(
                  problem, data.rowName(rows[0]), total ? " A total would count them as 0." : ""));
    }
    notes.warn(problem + ", which are left out of its estimates.");
  }
}
