package org.counterweight.core.step;

import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** Finds a table that a plan names by its path. */
@FunctionalInterface
public interface TableSource {
  /** For histories and nodes, where every table is given in place. */
  TableSource NONE =
      path -> {
        throw new InputException(
            "the table "
                + Wording.quote(path)
                + " cannot be read from a file here. Give its rows in place.");
      };

  Table read(String path);
}
