package org.counterweight.core.step;

import org.counterweight.core.table.Table;

/** A result table. Unless it has rows of its own, it holds only the columns added to the sample. */
public record Output(Layout layout, Table table) {
  /** The name of its file, without the ending. */
  public String name() {
    return layout.name();
  }
}
