package org.counterweight.core.plan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * A workflow as text describes it. Making one checks everything that needs no data.
 *
 * @param data the path of the sample as the plan gives it, if it does
 * @param input how the files are to be read. The core passes these options on unread
 */
public record Plan(@Nullable String data, Map<String, String> input, List<PlanStep> steps) {
  public Plan {
    steps = List.copyOf(steps);
    Map<String, Integer> files = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      try {
        for (Layout layout : steps.get(i).layouts(steps.subList(0, i))) {
          Integer other = files.put(Names.fold(layout.name()), i + 1);
          if (other != null) {
            throw new InputException(
                "it would write %s.csv, as step %d does. Give one of them a 'name'."
                    .formatted(layout.name(), other));
          }
        }
      } catch (InputException e) {
        throw e.in(steps.get(i).place(i + 1));
      }
    }
  }

  /** The columns that the steps read from the sample itself. One may be read in both ways. */
  public List<ColumnUse> columns() {
    Set<ColumnUse> columns = new LinkedHashSet<>();
    forEachColumn((index, use) -> columns.add(use));
    return List.copyOf(columns);
  }

  /** Refuses a sample that lacks a column, given all its names, and says which step needs it. */
  public void checkColumns(List<String> names) {
    forEachColumn(
        (index, use) -> {
          if (!use.optional() && Names.indexOf(use.name(), names) < 0) {
            throw steps.get(index).lacks(use.name(), names).in(steps.get(index).place(index + 1));
          }
        });
  }

  private void forEachColumn(BiConsumer<Integer, ColumnUse> action) {
    Set<String> joined = new HashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      for (ColumnUse use : steps.get(i).columns()) {
        if (!joined.contains(Names.fold(use.name()))) {
          action.accept(i, use);
        }
      }
      for (Layout layout : steps.get(i).layouts(steps.subList(0, i))) {
        if (layout.placement() == Layout.Placement.JOINS_SAMPLE) {
          layout.fields().forEach(field -> joined.add(Names.fold(field.name())));
        }
      }
    }
  }
}
