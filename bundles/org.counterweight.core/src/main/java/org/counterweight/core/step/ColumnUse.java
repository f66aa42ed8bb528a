package org.counterweight.core.step;

/** A column of the sample that a step reads, and how. A yes/no column is read as categories. */
public record ColumnUse(String name, As as, boolean optional) {
  /** A column that the sample must have. */
  public ColumnUse(String name, As as) {
    this(name, as, false);
  }

  /** The two readings of a column. */
  public enum As {
    NUMBER,
    CATEGORY
  }
}
