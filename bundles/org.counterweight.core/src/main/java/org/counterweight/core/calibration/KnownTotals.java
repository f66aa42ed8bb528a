package org.counterweight.core.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The table of known totals: variable, category, total, and perhaps tolerance.
 *
 * <p>The variable {@code *} is the population count, and an empty category marks a numeric
 * variable. Variables are crossed with {@code *}, as in region*sex with the category north*f. A
 * part without a category is numeric, so region*income with north is the income of the north.
 */
public final class KnownTotals {
  private static final String PLACE = "table 'totals'";

  /** The columns behind some totals: the cells of the categorical ones, times the numeric ones. */
  record Variable(String name, List<String> categorical, List<String> numeric) {}

  /** One row of the table. The tolerance is 0 for a total that must be met. */
  record Line(List<String> labels, String category, double total, double tolerance) {}

  private final Map<Variable, List<Line>> lines = new LinkedHashMap<>();
  private final boolean given;

  private KnownTotals(boolean given) {
    this.given = given;
  }

  static KnownTotals read(Options options) {
    Table table =
        options.table("totals", List.of("variable", "category"), List.of("total", "tolerance"));
    KnownTotals totals = new KnownTotals(table != null);
    if (table != null) {
      try {
        totals.addAll(table);
      } catch (InputException e) {
        throw e.in(PLACE);
      }
    }
    for (Variable variable : totals.lines.keySet()) {
      variable.categorical.forEach(name -> options.use(name, ColumnUse.As.CATEGORY));
      variable.numeric.forEach(name -> options.use(name, ColumnUse.As.NUMBER));
    }
    return totals;
  }

  /** The lines of each variable. Refuses a table without rows. */
  Map<Variable, List<Line>> byVariable() {
    if (given && lines.isEmpty()) {
      throw new InputException("it has no rows. Give one for each total.").in(PLACE);
    }
    return lines;
  }

  private void addAll(Table table) {
    if (table.rowCount() > Limits.TOTALS) {
      throw new InputException(
          "it has %d rows, and the limit is %d. Use fewer totals, or post-stratify."
              .formatted(table.rowCount(), Limits.TOTALS));
    }
    Categories variables = table.categories("variable", i -> true);
    double[] totals = table.numbers("total", i -> true);
    Categories categories =
        table.has("category")
            ? table.categories("category")
            : Categories.of(totals.length, i -> "");
    double[] tolerances =
        table.has("tolerance") ? table.numbers("tolerance") : new double[totals.length];
    Set<List<Object>> seen = new HashSet<>();
    for (int i = 0; i < totals.length; i++) {
      String name = variables.text(i).strip();
      List<String> parts =
          name.equals("*")
              ? List.of()
              : Arrays.stream(name.split("\\*", -1)).map(String::strip).toList();
      List<String> given =
          parts.size() == 1
              ? List.of(categories.text(i))
              : List.of(categories.text(i).split("\\*", -1));
      if (parts.contains("") || (!categories.text(i).isEmpty() && given.size() > parts.size())) {
        throw table.fault(
            i,
            "category",
            "%s does not fit the variable %s. Give one category for each crossed variable, as in region*sex with north*f, and none for the count *."
                .formatted(Wording.quote(categories.text(i)), Wording.quote(name)));
      }
      if (tolerances[i] < 0 || tolerances[i] >= 1) {
        throw table.fault(
            i,
            "tolerance",
            "it is "
                + Wording.number(tolerances[i])
                + ", but must be a share below 1: 0.02 for 2 %.");
      }
      List<String> categorical = new ArrayList<>();
      List<String> numeric = new ArrayList<>();
      for (int p = 0; p < parts.size(); p++) {
        (p < given.size() && !given.get(p).isEmpty() ? categorical : numeric).add(parts.get(p));
      }
      Variable variable = new Variable(name, categorical, numeric);
      List<String> labels = given.stream().filter(label -> !label.isEmpty()).toList();
      if (!seen.add(List.of(variable, labels))) {
        throw table.fault(
            i,
            "total",
            "%s has a total already. Keep one row for each."
                .formatted(Total.name(name, categories.text(i))));
      }
      lines
          .computeIfAbsent(variable, v -> new ArrayList<>())
          .add(
              new Line(
                  labels, categories.text(i), totals[i], tolerances[i] > 0 ? tolerances[i] : 0));
    }
  }
}
