package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code priors} for one variable: for each stratum a {@code difference} or its
 * standardised form {@code t}, and perhaps {@code v1} and {@code v2}. The data supply a variance
 * that is left empty.
 */
final class Priors {
  private static final List<String> NUMBERS = List.of("difference", "t", "v1", "v2");

  private final Table table;
  private final int[] rowOfStratum;

  private Priors(Table table, String variable, Cells strata) {
    this.table = table;
    Map<List<String>, Integer> rows = new HashMap<>();
    Cells keys = Cells.of(table, strata.names(), k -> true);
    for (int k = 0; k < table.rowCount(); k++) {
      if (isFor(variable, k) && rows.put(keys.labels(keys.ids()[k]), k) != null) {
        throw new InputException(
            "%s repeats stratum %s. Give one row for each stratum and variable."
                .formatted(table.rowName(k), keys.describe(keys.ids()[k])));
      }
    }
    rowOfStratum = new int[strata.count()];
    for (int h = 0; h < rowOfStratum.length; h++) {
      Integer row = rows.remove(strata.labels(h));
      if (row == null) {
        throw new InputException(
            "there is no row for %s in stratum %s. Add one.%s"
                .formatted(
                    Wording.quote(variable),
                    strata.describe(h),
                    Names.nearMatch(
                        String.join(", ", strata.labels(h)),
                        rows.keySet().stream()
                            .map(key -> String.join(", ", key))
                            .sorted()
                            .toList())));
      }
      rowOfStratum[h] = row;
    }
  }

  /** Reads the option and checks its values. */
  static @Nullable Table read(Options options, List<String> variables) {
    Table table = options.table("priors", List.of("variable"), NUMBERS);
    if (table == null || table.rowCount() == 0) {
      return table;
    }
    try {
      if (variables.size() > 1 && !table.has("variable")) {
        throw new InputException(
            "there are several variables, and each needs its own priors. Add a column 'variable'.");
      }
      for (int k = 0; k < table.rowCount(); k++) {
        checkRow(table, k);
      }
    } catch (InputException e) {
      throw e.in("table 'priors'");
    }
    return table;
  }

  /** The columns that mean nothing here. A misspelt v1 would otherwise be ignored in silence. */
  static List<String> unusedColumns(Table table, List<String> strata) {
    List<String> known = new ArrayList<>(strata);
    known.add("variable");
    known.addAll(NUMBERS);
    return table.names().stream().filter(name -> Names.indexOf(name, known) < 0).toList();
  }

  static Priors of(Table table, String variable, Cells strata) {
    try {
      return new Priors(table, variable, strata);
    } catch (InputException e) {
      throw e.in("table 'priors'");
    }
  }

  /** A stratum's prior values, completed from its data. */
  Contrast contrast(int stratum, Contrast observed) {
    int row = rowOfStratum[stratum];
    double v1 = value(table, "v1", row, observed.v1());
    double v2 = value(table, "v2", row, observed.v2());
    double standardised = value(table, "t", row, Double.NaN);
    return new Contrast(value(table, "difference", row, standardised * Math.sqrt(v1 + v2)), v1, v2);
  }

  private boolean isFor(String variable, int row) {
    return !table.has("variable")
        || Names.fold(table.categories("variable").text(row)).equals(Names.fold(variable));
  }

  private static void checkRow(Table table, int row) {
    if (Double.isNaN(value(table, "difference", row, Double.NaN))
        == Double.isNaN(value(table, "t", row, Double.NaN))) {
      throw new InputException(
          table.rowName(row)
              + " needs either 'difference' (the nonrespondents' mean less the respondents') or 't'"
              + " (that difference over its standard error). Give exactly one.");
    }
    for (String variance : List.of("v1", "v2")) {
      if (value(table, variance, row, 0) < 0) {
        throw table.fault(
            row, variance, "a variance cannot be negative. Correct it, or leave the cell empty.");
      }
    }
  }

  private static double value(Table table, String column, int row, double fallback) {
    double value = table.has(column) ? table.column(column).numbers()[row] : Double.NaN;
    return Double.isNaN(value) ? fallback : value;
  }
}
