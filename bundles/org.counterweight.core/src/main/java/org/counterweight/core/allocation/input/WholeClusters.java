package org.counterweight.core.allocation.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.Design;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;

/** Tells whether clusters, such as the households of a file of persons, responded as wholes. */
public final class WholeClusters {
  private WholeClusters() {}

  /**
   * The number of clusters of several rows, provided that no cluster responded in part and every
   * live row has its labels. Otherwise 0.
   *
   * @param columns the clusters, with labels local to the design's strata
   */
  public static int count(Chain chain, List<String> columns, String response) {
    boolean[] alive = chain.alive();
    int[] rows = Groups.rowsWhere(alive.length, k -> alive[k]);
    if (columns.isEmpty()
        || columns.stream()
            .map(column -> chain.data().categories(column).codes())
            .anyMatch(codes -> Arrays.stream(rows).anyMatch(k -> codes[k] == Categories.MISSING))) {
      return 0;
    }
    List<String> keys =
        Stream.concat(Design.first(chain.steps()).strata().stream(), columns.stream())
            .distinct()
            .toList();
    Cells clusters = Cells.of(chain.data(), keys, k -> alive[k]);
    boolean[] responded = chain.data().flags(response, k -> alive[k]);
    int[] first = clusters.groups().firstRows();
    if (Arrays.stream(rows).anyMatch(k -> responded[k] != responded[first[clusters.ids()[k]]])) {
      return 0;
    }
    return (int) Arrays.stream(clusters.groups().sizes()).filter(size -> size > 1).count();
  }
}
