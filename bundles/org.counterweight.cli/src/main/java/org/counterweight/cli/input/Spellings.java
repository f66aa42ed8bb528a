package org.counterweight.cli.input;

import java.util.Arrays;

/** The first row of a column in which a number is spelt in each way. */
final class Spellings {
  static final int NEVER = Integer.MAX_VALUE;

  /** What a cell tells about its column. */
  enum Kind {
    /** Only a decimal point fits: 2.5, or 1,234,567. */
    POINT,
    /** Only a decimal comma fits: 2,5, or 1.234.567. */
    COMMA,
    /** Like 1.234. */
    DOUBTFUL_POINT,
    /** Like 1,234. */
    DOUBTFUL_COMMA,
    /** Another program would not read it as it stands: 1 234, say. */
    UNUSUAL,
    NO_NUMBER;

    static Kind proving(Mark mark) {
      return mark == Mark.POINT ? POINT : COMMA;
    }

    static Kind doubtful(Mark mark) {
      return mark == Mark.POINT ? DOUBTFUL_POINT : DOUBTFUL_COMMA;
    }
  }

  private final int[] first = new int[Kind.values().length];

  Spellings() {
    Arrays.fill(first, NEVER);
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would box a row for each cell.
  void note(Kind kind, int row) {
    if (row < first[kind.ordinal()]) {
      first[kind.ordinal()] = row;
    }
  }

  @SuppressWarnings("EnumOrdinal")
  int first(Kind kind) {
    return first[kind.ordinal()];
  }

  boolean has(Kind kind) {
    return first(kind) != NEVER;
  }

  void add(Spellings other) {
    for (Kind kind : Kind.values()) {
      note(kind, other.first(kind));
    }
  }
}
