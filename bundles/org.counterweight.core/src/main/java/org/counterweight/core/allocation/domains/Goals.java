package org.counterweight.core.allocation.domains;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.allocation.input.TargetCvs;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The allocator's targets as the options give them.
 *
 * @param table the domain columns and {@code cv} or {@code se}. A row without a variable is for
 *     every variable that has no row of its own
 * @param commonCv the target of each crossed domain that the table does not list; NaN for none
 */
record Goals(@Nullable OptionTable table, double commonCv) {
  private static final String CV_RULE = "above 0, such as 0.05 for 5 %";

  static Goals read(Options options) {
    return new Goals(
        OptionTable.read(
            options, "targets", List.of("variable"), List.of("cv", "se", "size", "bias")),
        options.number("cv", Double.NaN, cv -> cv > 0, CV_RULE));
  }

  /**
   * A goal for every variable in the whole population, in each listed margin and in each crossed
   * domain.
   *
   * @param given goals from elsewhere, which the table overrides
   */
  List<Goal> of(FirstPhase phase, List<Goal> given, Notes notes) {
    Domains domains = phase.domains();
    List<Goal> listed = new ArrayList<>(given);
    if (table != null) {
      listed.addAll(rows(table, phase, notes));
    }
    Map<List<Object>, Goal> byKey = new HashMap<>();
    listed.forEach(goal -> byKey.put(goal.key(), goal));
    Set<List<String>> reported = new LinkedHashSet<>(List.of(domains.whole()));
    listed.stream().map(Goal::domain).filter(d -> d.contains("")).forEach(reported::add);
    reported.addAll(domains.crossed());
    listed.forEach(goal -> reported.add(goal.domain()));

    List<Goal> goals = new ArrayList<>();
    for (String variable : phase.variables()) {
      for (List<String> domain : reported) {
        Goal other = Goal.of(variable, domain, domain.contains("") ? Double.NaN : commonCv);
        goals.add(byKey.getOrDefault(other.key(), other));
      }
    }
    checkCount(goals, notes);
    return goals;
  }

  private static void checkCount(List<Goal> goals, Notes notes) {
    long targets = goals.stream().filter(Goal::hasTarget).count();
    if (targets == 0) {
      throw new InputException(
          "there is no target. Set 'cv', or give a table 'targets' with a cv for each domain.");
    }
    if (targets > Limits.TOTALS) {
      throw new InputException(
          "there are %d targets, and the limit is %d. Choose coarser domains or fewer variables."
              .formatted(targets, Limits.TOTALS));
    }
    TargetCvs.warnOfPercentages(goals.stream().mapToDouble(Goal::cv), notes);
  }

  /** The table's goals, those for every variable first. */
  private static List<Goal> rows(OptionTable table, FirstPhase phase, Notes notes) {
    Domains domains = phase.domains();
    if (!table.has("cv") && !table.has("se")) {
      table.required("cv", cv -> cv > 0, CV_RULE);
    }
    for (String column : domains.names()) {
      if (!table.table().has(column)) {
        throw table.fault(
            "there is no column %s. Add it, with an empty cell for the whole population, or set 'cv' for one target in every domain."
                .formatted(Wording.quote(column)));
      }
    }
    table.warnOfUnread(domains.names(), notes);
    if (domains.names().isEmpty() && !table.known().containsAll(table.table().names())) {
      notes.warn(
          "'domains' is not set, so the targets hold for the whole population. If they are for"
              + " domains, name those columns in 'domains'.");
    }
    List<List<String>> labels = table.labels(domains.names());
    double[] cv = table.optional("cv", Double.NaN, v -> v > 0, CV_RULE);
    double[] se = table.optional("se", Double.NaN, v -> v > 0, "above 0");
    double[] size = table.optional("size", Double.NaN, v -> v > 0, "above 0");
    double[] bias = table.optional("bias", Double.NaN, v -> true, "a number");
    List<Goal> general = new ArrayList<>();
    List<Goal> specific = new ArrayList<>();
    Set<List<Object>> seen = new LinkedHashSet<>();
    for (int row = 0; row < table.rowCount(); row++) {
      List<String> domain = labels.get(row);
      domains.check(domain, table, row);
      if (!Double.isNaN(cv[row]) && !Double.isNaN(se[row])) {
        throw table.fault(row, "se", "the row has a cv too. Give one of them.");
      }
      String variable = variable(table, row, phase.variables());
      if (!seen.add(List.of(variable, domain))) {
        throw table.fault(
            "%s repeats the target for %s. Keep one row, or name in 'domains' the columns that tell them apart."
                .formatted(
                    table.table().rowName(row),
                    domains.describe(variable.isEmpty() ? "every variable" : variable, domain)));
      }
      for (String name : variable.isEmpty() ? phase.variables() : List.of(variable)) {
        (variable.isEmpty() ? general : specific)
            .add(new Goal(name, domain, cv[row], se[row], size[row], bias[row]));
      }
    }
    general.addAll(specific);
    return general;
  }

  private static String variable(OptionTable table, int row, List<String> variables) {
    String name = table.text(row, "variable");
    if (name.isEmpty()) {
      return name;
    }
    int index = Names.indexOf(name, variables);
    if (index < 0) {
      throw table.fault(
          row,
          "variable",
          Wording.quote(name) + " is not among the variables. " + Names.suggest(name, variables));
    }
    return variables.get(index);
  }
}
