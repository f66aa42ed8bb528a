package org.counterweight.core.allocation.planning;

import java.util.List;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;

/**
 * What a survey is planned to estimate.
 *
 * @param variable a column, or for a ratio two with a slash between them
 * @param domain one label for each domain column; empty for any value
 */
record Quantity(Kind kind, String variable, List<String> domain) {
  enum Kind {
    TOTAL,
    MEAN,
    RATIO
  }

  /**
   * Reads a quantity and records its columns. Without a statistic, y is a total and y/x a ratio.
   */
  static Quantity read(Options options, String statistic, String variable, List<String> domain) {
    Kind kind = variable.contains("/") ? Kind.RATIO : Kind.TOTAL;
    if (!statistic.isEmpty()) {
      kind =
          switch (Names.fold(statistic)) {
            case "total" -> Kind.TOTAL;
            case "mean" -> Kind.MEAN;
            case "ratio" -> Kind.RATIO;
            default ->
                throw new InputException(
                    Wording.quote(statistic) + " is not a statistic. Choose total, mean or ratio.");
          };
    }
    Quantity quantity = new Quantity(kind, variable, domain);
    List<String> columns = quantity.columns();
    if (columns.size() != (kind == Kind.RATIO ? 2 : 1) || columns.contains("")) {
      throw new InputException(
          Wording.quote(variable) + " is not a variable. Name a column, or a ratio such as y/x.");
    }
    columns.forEach(column -> options.use(column, ColumnUse.As.NUMBER));
    return quantity;
  }

  /** The study variable, and then a ratio's denominator. */
  List<String> columns() {
    return kind == Kind.RATIO
        ? List.of(variable.split("/", -1)).stream().map(String::strip).toList()
        : List.of(variable);
  }
}
