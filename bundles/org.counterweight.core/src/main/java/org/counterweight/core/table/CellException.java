package org.counterweight.core.table;

/** A cell cannot be read. {@link Table} puts the names of the row and the column in front. */
public final class CellException extends InputException {
  private static final long serialVersionUID = 1;

  private final int row;

  /** Takes the row's index from 0, and the cause and remedy. */
  public CellException(int row, String problem) {
    super(problem);
    this.row = row;
  }

  public int row() {
    return row;
  }
}
