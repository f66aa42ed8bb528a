package org.counterweight.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;

/**
 * The whole population, and then each combination of the {@code by} columns that has respondents.
 *
 * @param labels each domain's value in each column; all empty for the whole population
 * @param rows each domain's rows that are still in the sample
 */
record Domains(List<String> by, List<List<String>> labels, List<int[]> rows) {
  static Domains of(Chain chain, List<String> by, Notes notes) {
    boolean[] alive = chain.alive();
    int[] all = Groups.rowsWhere(alive.length, k -> alive[k]);
    if (all.length == 0) {
      throw new InputException("no row is left in the sample. Check the earlier steps.");
    }
    Domains domains =
        new Domains(
            by,
            new ArrayList<>(List.of(Collections.nCopies(by.size(), ""))),
            new ArrayList<>(List.of(all)));
    if (!by.isEmpty()) {
      domains.addCells(chain, notes);
    }
    return domains;
  }

  private void addCells(Chain chain, Notes notes) {
    boolean[] alive = chain.alive();
    boolean[] labelled = chain.mark(k -> true);
    for (String column : by) {
      int[] codes = chain.data().categories(column).codes();
      long empty = Arrays.stream(rows.get(0)).filter(k -> codes[k] == Categories.MISSING).count();
      if (empty > 0) {
        notes.warn(
            "the column %s is empty in %s with weight, which count only in the whole population."
                .formatted(Wording.quote(column), Wording.count(empty, "row")));
      }
      for (int k = 0; k < codes.length; k++) {
        labelled[k] &= codes[k] != Categories.MISSING;
      }
    }
    Cells cells = Cells.of(chain.data(), by, k -> labelled[k]).coarse(Limits.DOMAINS, "domain");
    Groups.Members members = cells.groups().only(k -> alive[k]).members();
    List<String> unrepresented = new ArrayList<>();
    for (int c = 0; c < cells.count(); c++) {
      int[] inside = members.of(c);
      if (inside.length == 0) {
        unrepresented.add(cells.describe(c));
      } else {
        labels.add(cells.labels(c));
        rows.add(inside);
      }
    }
    if (!unrepresented.isEmpty()) {
      notes.warn(
          "no row with weight is in %s of the sample, so there is no estimate for: %s."
              .formatted(
                  Wording.count(unrepresented.size(), "domain"), Wording.list(unrepresented)));
    }
  }

  String describe(int domain) {
    return domain == 0 ? "the whole population" : Cells.describe(by, labels.get(domain));
  }
}
