package org.counterweight.core.allocation.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The domains that some columns define. A domain is one label for each column, and an empty label
 * stands for any value. So all labels empty is the whole population, and domains may overlap.
 */
public final class Domains {
  private final List<String> names;
  private final List<Categories> columns;
  private final Groups combinations;
  private final Groups.Members members;
  private final Map<List<String>, Integer> combinationOf = new LinkedHashMap<>();

  /** The domains of the chosen rows. Warns of those that lack a value. */
  public Domains(Table table, List<String> names, IntPredicate chosen, Notes notes) {
    this.names = names;
    this.columns = names.stream().map(table::categories).toList();
    IntPredicate complete = k -> columns.stream().allMatch(column -> column.codes()[k] >= 0);
    Cells.of(table, names, chosen.and(complete)).atMost(Limits.DOMAINS, "domain");
    Groups crossed = Groups.single(table.rowCount(), chosen);
    for (Categories column : columns) {
      int[] shifted = Arrays.stream(column.codes()).map(code -> code + 1).toArray();
      crossed = crossed.cross(new Groups(shifted, column.labels().size() + 1));
    }
    this.combinations = crossed;
    this.members = crossed.members();
    for (int row : crossed.firstRows()) {
      combinationOf.put(columns.stream().map(c -> c.text(row)).toList(), combinationOf.size());
    }
    long empty = IntStream.range(0, table.rowCount()).filter(chosen.and(complete.negate())).count();
    if (empty > 0) {
      notes.warn(
          "a domain column is empty in %s. Such a row counts in the whole population, and in no domain of that column."
              .formatted(Wording.count(empty, "row")));
    }
  }

  public List<String> names() {
    return names;
  }

  /** The whole population. */
  public List<String> whole() {
    return Collections.nCopies(names.size(), "");
  }

  /** The domains that occur and have every label, in natural order. */
  public List<List<String>> crossed() {
    return combinationOf.keySet().stream().filter(labels -> !labels.contains("")).toList();
  }

  /** The chosen rows, grouped by all their labels. */
  public Groups combinations() {
    return combinations;
  }

  /** The chosen rows that lie in a domain. */
  public int[] rows(List<String> domain) {
    if (!domain.contains("")) {
      Integer combination = combinationOf.get(domain);
      return combination == null ? new int[0] : members.of(combination);
    }
    return combinationOf.entrySet().stream()
        .filter(entry -> covers(domain, entry.getKey()))
        .flatMapToInt(entry -> Arrays.stream(members.of(entry.getValue())))
        .toArray();
  }

  private static boolean covers(List<String> domain, List<String> labels) {
    return IntStream.range(0, domain.size())
        .allMatch(i -> domain.get(i).isEmpty() || domain.get(i).equals(labels.get(i)));
  }

  /** Refuses a row of a table that names a label which no row of the data has. */
  public void check(List<String> domain, OptionTable source, int row) {
    for (int i = 0; i < domain.size(); i++) {
      String label = domain.get(i);
      List<String> existing = columns.get(i).labels();
      if (!label.isEmpty() && !existing.contains(label)) {
        String near = Names.nearMatch(label, existing);
        throw source.fault(
            row,
            names.get(i),
            "no row of the data is in the domain %s. Correct it, or remove this target.%s"
                .formatted(
                    Wording.quote(label),
                    near.isEmpty() ? " " + Names.suggest(label, existing) : near));
      }
    }
  }

  /** A variable in a domain, as messages name it: "income in region=hills". */
  public String describe(String variable, List<String> domain) {
    List<Integer> named =
        IntStream.range(0, domain.size()).filter(i -> !domain.get(i).isEmpty()).boxed().toList();
    return named.isEmpty()
        ? variable
        : variable
            + " in "
            + Cells.describe(
                named.stream().map(names::get).toList(), named.stream().map(domain::get).toList());
  }
}
