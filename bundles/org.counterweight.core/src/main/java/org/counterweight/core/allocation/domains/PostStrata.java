package org.counterweight.core.allocation.domains;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The parts of each domain in each stratum, which the separate ratio estimator treats one by one.
 *
 * @param groups the respondents of each part
 * @param sizes each part's population size; NaN where its estimate stands in for it
 */
record PostStrata(Groups groups, double[] sizes) {
  static PostStrata of(
      Table data, List<String> strata, Domains domains, @Nullable OptionTable known, Notes notes) {
    int[] combination = domains.combinations().ids();
    Groups groups =
        Cells.of(data, strata, k -> combination[k] >= 0).groups().cross(domains.combinations());
    long single = Arrays.stream(groups.sizes()).filter(size -> size == 1).count();
    if (single > 0) {
      notes.warn(
          "in %s a domain has only one respondent in a stratum. The separate ratio sees no variance there, so the anticipated CV is too low. Consider estimator: ratio."
              .formatted(Wording.count(single, "place")));
    }
    double[] sizes = new double[groups.count()];
    Arrays.fill(sizes, Double.NaN);
    if (known != null) {
      List<String> keys =
          Stream.concat(strata.stream(), domains.names().stream()).distinct().toList();
      known.labels(keys);
      known.warnOfUnread(keys, notes);
      Cells parts = Cells.of(data, keys, k -> combination[k] >= 0);
      int[] rows = known.rowsOf(parts, "responding group", part -> true, notes);
      double[] given = known.required("size", size -> size > 0, "above 0");
      int[] first = groups.firstRows();
      Arrays.setAll(sizes, p -> given[rows[parts.ids()[first[p]]]]);
    }
    return new PostStrata(groups, sizes);
  }
}
