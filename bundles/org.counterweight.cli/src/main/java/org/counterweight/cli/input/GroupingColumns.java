package org.counterweight.cli.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.step.ColumnUse;

/**
 * The columns that a plan takes as classes or domains. A step refuses too many of those, but only
 * once the column is read, and the dictionary of a continuous column can fill the heap before that.
 */
final class GroupingColumns {
  private static final List<String> OPTIONS =
      List.of("classes", "categorical", "by", "proportion", "cells", "domains");

  private GroupingColumns() {}

  /** Each such column, with the place of the first step that names it. */
  static Map<String, String> of(Plan plan) {
    Map<String, String> places = new LinkedHashMap<>();
    for (int i = 0; i < plan.steps().size(); i++) {
      PlanStep step = plan.steps().get(i);
      for (ColumnUse use : step.columns()) {
        if (use.as() == ColumnUse.As.CATEGORY && groupsBy(step, use.name())) {
          places.putIfAbsent(use.name(), step.place(i + 1));
        }
      }
    }
    return places;
  }

  private static boolean groupsBy(PlanStep step, String column) {
    return OPTIONS.stream()
        .map(option -> step.options().getOrDefault(option, List.of()))
        .anyMatch(
            value ->
                value instanceof List<?> names ? names.contains(column) : value.equals(column));
  }
}
