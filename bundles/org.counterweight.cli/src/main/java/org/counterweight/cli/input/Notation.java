package org.counterweight.cli.input;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.counterweight.cli.input.Spellings.Kind;
import org.counterweight.core.table.CellException;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Decides the decimal mark of each column of numbers in a file, or refuses to.
 *
 * <p>A column's own cells come first, then the option for this file. After those, the file's other
 * numbers and the option for all files decide, if they do not disagree.
 */
final class Notation {
  private final String file;
  private final ReadOptions options;
  private final boolean commaSeparated;
  private final Set<Mark> proven = EnumSet.noneOf(Mark.class);

  Notation(String file, ReadOptions options, boolean commaSeparated) {
    this.file = file;
    this.options = options;
    this.commaSeparated = commaSeparated;
  }

  /** Learns from a column of the file. */
  void see(Spellings column) {
    for (Mark mark : Mark.values()) {
      if (column.has(Kind.proving(mark))) {
        proven.add(mark);
      }
    }
  }

  /**
   * The decimal mark to read a column with again, if its doubtful cells hold thousands, else null.
   *
   * @param cell the text of the column's cell in a row
   * @throws CellException if a cell is no number, or its meaning stays in doubt
   */
  @Nullable Mark settle(Spellings column, IntFunction<String> cell, Consumer<String> warn) {
    checkCells(column, cell);
    int doubt = Math.min(column.first(Kind.DOUBTFUL_POINT), column.first(Kind.DOUBTFUL_COMMA));
    if (doubt == Spellings.NEVER) {
      return null;
    }
    Mark decimal = decimal(column);
    if (decimal == null) {
      throw ambiguous(doubt, cell.apply(doubt), column.first(Kind.DOUBTFUL_POINT) == doubt);
    }
    int grouped = column.first(Kind.doubtful(decimal.other()));
    if (grouped == Spellings.NEVER) {
      return null;
    }
    if (decimal != options.decimal() && decimal != options.generalDecimal()) {
      String text = cell.apply(grouped);
      warn.accept(
          "%s was read as %s, with a thousands separator, because other numbers show that the decimal mark is a %s."
              .formatted(Wording.quote(text), text.replaceAll("[.,]", ""), decimal.word()));
    }
    return decimal;
  }

  private @Nullable Mark decimal(Spellings column) {
    if (column.has(Kind.POINT) || column.has(Kind.COMMA)) {
      return column.has(Kind.POINT) ? Mark.POINT : Mark.COMMA;
    }
    if (options.decimal() != null) {
      return options.decimal();
    }
    Set<Mark> signs = EnumSet.copyOf(proven);
    if (commaSeparated && !column.has(Kind.DOUBTFUL_COMMA)) {
      signs.add(Mark.POINT);
    }
    Mark general = options.generalDecimal();
    if (general != null) {
      return signs.isEmpty() || signs.contains(general) ? general : null;
    }
    return signs.size() == 1 ? signs.iterator().next() : null;
  }

  private static void checkCells(Spellings column, IntFunction<String> cell) {
    if (column.has(Kind.NO_NUMBER)) {
      int row = column.first(Kind.NO_NUMBER);
      String text = cell.apply(row);
      throw new CellException(row, Wording.quote(text) + " is not a number. " + remedy(text));
    }
    if (column.has(Kind.POINT) && column.has(Kind.COMMA)) {
      int point = column.first(Kind.POINT);
      int comma = column.first(Kind.COMMA);
      int earlier = Math.min(point, comma);
      int later = Math.max(point, comma);
      Mark mark = later == point ? Mark.POINT : Mark.COMMA;
      throw new CellException(
          later,
          "%s needs a decimal %s, but %s in row %d needs a decimal %s. Write all numbers of the column in one way."
              .formatted(
                  Wording.quote(cell.apply(later)),
                  mark.word(),
                  Wording.quote(cell.apply(earlier)),
                  earlier + 1,
                  mark.other().word()));
    }
  }

  private static String remedy(String text) {
    if (text.startsWith("=")) {
      return "It is a formula without a result. Open the file in a spreadsheet, and save it again.";
    }
    if (text.endsWith("%")) {
      return "Write a percentage as a fraction: 0.25 for 25%.";
    }
    return text.codePoints().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)
        ? "Write amounts without their currency."
        : "Correct it, or leave the cell empty if the value is missing.";
  }

  private CellException ambiguous(int row, String text, boolean point) {
    Mark mark = point ? Mark.POINT : Mark.COMMA;
    String problem =
        "%s is ambiguous: the %s may be a decimal mark or a thousands separator. "
            .formatted(Wording.quote(text), mark.word());
    String whole = text.replaceAll("[.,]", "");
    if (options.generalDecimal() != null) {
      return new CellException(
          row,
          problem
              + ("The option 'decimal' is %s, which the rest of this file speaks against. Name the"
                      + " file's own decimal mark in the plan: 'input: {%s/decimal: %s}' if it"
                      + " means %s, else %s.")
                  .formatted(
                      options.generalDecimal().word(),
                      file,
                      mark.other().word(),
                      whole,
                      mark.word()));
    }
    return new CellException(
        row,
        problem
            + "If it means %s, give %s. If it has decimals, give %s instead."
                .formatted(
                    whole, ReadOptions.advice(file, "decimal", mark.other().word()), mark.word()));
  }
}
