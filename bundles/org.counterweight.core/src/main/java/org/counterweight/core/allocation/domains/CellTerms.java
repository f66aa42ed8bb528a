package org.counterweight.core.allocation.domains;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which each cell can be followed up.
 *
 * @param costs the cost of one attempt
 * @param responseRates q, the share of attempts that get an answer
 * @param low the fewest attempts, which is never more than {@code high}
 * @param high the most attempts, which is never more than the nonrespondents
 */
record CellTerms(
    int[] nonrespondents, double[] costs, double[] responseRates, int[] low, int[] high) {

  static @Nullable OptionTable table(Options options) {
    return OptionTable.read(
        options, "costs", List.of(), List.of("cost", "response_rate", "min", "max"));
  }

  static CellTerms of(FirstPhase phase, @Nullable OptionTable table, int least, Notes notes) {
    int[] absent = phase.nonrespondents();
    double[] costs = new double[absent.length];
    double[] rates = new double[absent.length];
    Arrays.fill(costs, 1);
    Arrays.fill(rates, 1);
    int[] low = Arrays.stream(absent).map(count -> Math.min(least, count)).toArray();
    CellTerms terms = new CellTerms(absent, costs, rates, low, absent.clone());
    if (table != null) {
      terms.fill(phase.cells(), table, least, notes);
    }
    List<String> single =
        IntStream.range(0, absent.length)
            .filter(g -> low[g] == 1 && absent[g] > 1)
            .mapToObj(phase.cells()::describe)
            .toList();
    if (!single.isEmpty()) {
      notes.warn(
          "the minimum is 1 in %s: %s. Where only one nonrespondent is followed up, no unbiased variance can be estimated later."
              .formatted(Wording.count(single.size(), "cell"), Wording.list(single)));
    }
    return terms;
  }

  private void fill(Cells cells, OptionTable table, int least, Notes notes) {
    table.warnOfUnread(cells.names(), notes);
    String whole = "a whole number of 1 or more, since a cell left out would bias the estimates";
    double[] cost =
        table.has("cost")
            ? table.required("cost", c -> c > 0, "above 0")
            : table.optional("cost", 1, c -> true, "a number");
    double[] rate =
        table.optional("response_rate", 1, q -> q > 0 && q <= 1, "above 0 and at most 1");
    double[] min = table.optional("min", Double.NaN, CellTerms::isCount, whole);
    double[] max = table.optional("max", Double.POSITIVE_INFINITY, CellTerms::isCount, whole);
    for (int row = 0; row < min.length; row++) {
      if (min[row] > max[row]) {
        throw table.fault(
            row,
            "min",
            "the minimum %s is above the max %s. Lower the one or raise the other."
                .formatted(Wording.number(min[row]), Wording.number(max[row])));
      }
    }
    int[] rows = table.rowsOf(cells, "cell", g -> nonrespondents[g] > 0, notes);
    for (int g = 0; g < rows.length; g++) {
      int row = rows[g];
      if (row != OptionTable.ABSENT) {
        costs[g] = cost[row];
        responseRates[g] = rate[row];
        high[g] = (int) Math.min(nonrespondents[g], max[row]);
        low[g] = (int) Math.min(high[g], Double.isNaN(min[row]) ? least : min[row]);
      }
    }
  }

  private static boolean isCount(double value) {
    return value >= 1 && value == Math.rint(value);
  }

  int count() {
    return costs.length;
  }

  double cost(int[] counts) {
    return IntStream.range(0, count()).mapToDouble(g -> costs[g] * counts[g]).sum();
  }
}
