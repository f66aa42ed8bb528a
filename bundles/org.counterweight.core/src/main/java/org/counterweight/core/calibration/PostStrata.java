package org.counterweight.core.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;

/** The cells of {@link PostStratify}, matched with the sample and merged. */
final class PostStrata implements Adjustment {
  private final PostStratify step;
  private final boolean[] alive;
  private final boolean[] scope;
  private final Cells cells;
  private final double[] totals;
  private final Groups cellOfRow;
  private final Collapsing.Result collapsed;
  private final Groups strata;

  PostStrata(PostStratify step, Chain before, Notes notes) {
    this.step = step;
    boolean[] live = before.alive();
    boolean[] inScope = before.scope(step.exempt());
    this.alive = live;
    this.scope = inScope;
    Table table = step.totals();
    try {
      cells = Cells.of(table, step.cells(), i -> true).atMost(Limits.CLASSES, "cell");
      double[] given = table.numbers("total", i -> true, total -> total >= 0, "0 or more");
      for (int i = 0; i < given.length; i++) {
        if (cells.firstRow(cells.ids()[i]) != i) {
          throw table.fault(
              i,
              "total",
              "the cell "
                  + cells.describe(cells.ids()[i])
                  + " has a total already. Keep one row for each cell.");
        }
      }
      totals = cells.groups().sums(i -> given[i]);
    } catch (InputException e) {
      throw e.in("table 'totals'");
    }
    cellOfRow =
        match(
            Cells.of(before.data(), step.cells(), k -> live[k]).atMost(Limits.CLASSES, "cell"),
            before.data());
    checkEmptyCells(notes);
    double[] weights = before.weights();
    double[] wanted = cellOfRow.sums(k -> inScope[k] ? 0 : weights[k]);
    Arrays.setAll(wanted, c -> remainder(totals[c], wanted[c]));
    collapsed =
        step.collapsing()
            .apply(
                cells,
                cellOfRow.sums(k -> inScope[k] ? 1 : 0),
                wanted,
                cellOfRow.sums(k -> inScope[k] ? weights[k] : 0),
                notes);
    int[] merged = collapsed.merged().ids();
    strata =
        collapsed.merges().isEmpty()
            ? cellOfRow
            : new Groups(
                Arrays.stream(cellOfRow.ids()).map(c -> c < 0 ? c : merged[c]).toArray(),
                collapsed.merged().count());
    double[] respondents = strata.sums(k -> inScope[k] ? 1 : 0);
    int[] first = collapsed.merged().firstRows();
    double[] open = collapsed.merged().sums(c -> wanted[c]);
    List<String> single =
        IntStream.range(0, first.length)
            .filter(c -> respondents[c] == 1 && open[c] > 1)
            .mapToObj(c -> cells.describe(first[c]))
            .toList();
    if (!single.isEmpty()) {
      notes.warn(
          "only one row is in %s: %s. Their part of the variance is understated; set min-respondents to merge them."
              .formatted(Wording.count(single.size(), "cell"), Wording.list(single)));
    }
  }

  /** Merging would hand such a cell's total to a neighbour, though it may be no cell at all. */
  private void checkEmptyCells(Notes notes) {
    int[] rows = cellOfRow.sizes();
    double sum = Arrays.stream(totals).sum();
    int[] empty = Groups.rowsWhere(rows.length, c -> rows[c] == 0 && totals[c] > 0);
    for (int c : empty) {
      if (Math.abs(2 * totals[c] - sum) <= 1e-6 * sum && rows.length > 2) {
        throw new InputException(
            "the cell %s has no row in the sample, and its total of %s is the sum of all the others. Remove that line from the totals."
                .formatted(cells.describe(c), Wording.number(totals[c])));
      }
    }
    if (empty.length > 0 && step.collapsing().isOn()) {
      notes.warn(
          "no row with weight is in %s, whose totals go to their neighbours: %s."
              .formatted(
                  Wording.count(empty.length, "cell"),
                  Wording.list(
                      Arrays.stream(empty)
                          .mapToObj(c -> cells.describe(c) + " (" + Wording.number(totals[c]) + ")")
                          .toList())));
    }
  }

  /** What is left of a total after the exempt rows; exactly 0 if they make it up. */
  private static double remainder(double total, double exempt) {
    return Math.abs(total - exempt) <= 1e-9 * total ? 0 : total - exempt;
  }

  private Groups match(Cells sampled, Table data) {
    Map<List<String>, Integer> known = new HashMap<>();
    for (int c = 0; c < cells.count(); c++) {
      known.put(cells.labels(c), c);
    }
    int[] cellOf =
        IntStream.range(0, sampled.count())
            .map(c -> known.getOrDefault(sampled.labels(c), Groups.NONE))
            .toArray();
    int[] without = IntStream.range(0, cellOf.length).filter(c -> cellOf[c] < 0).toArray();
    if (without.length > 0) {
      StringBuilder hints = new StringBuilder();
      for (int i = 0; i < step.cells().size(); i++) {
        List<String> listed = step.totals().categories(step.cells().get(i)).labels();
        String label = sampled.labels(without[0]).get(i);
        hints.append(listed.contains(label) ? "" : Names.nearMatch(label, listed));
      }
      throw new InputException(
          "the sample has rows but the totals have no row for %s (first in %s). Add their totals, or recode these rows.%s"
              .formatted(
                  Wording.list(Arrays.stream(without).mapToObj(sampled::describe).toList()),
                  data.rowName(sampled.firstRow(without[0])),
                  hints));
    }
    return new Groups(
        Arrays.stream(sampled.ids()).map(c -> c < 0 ? c : cellOf[c]).toArray(), cells.count());
  }

  @Override
  public boolean[] alive() {
    return alive;
  }

  @Override
  public boolean isPhase() {
    return false;
  }

  @Override
  public Outcome apply(List<Level> earlier, double[] copies) {
    double[] in = earlier.get(earlier.size() - 1).weights();
    double[] total = collapsed.merged().sums(c -> totals[c]);
    double[] exempt = strata.sums(k -> scope[k] ? 0 : in[k] * copies[k]);
    double[] present = strata.sums(k -> scope[k] ? in[k] * copies[k] : 0);
    double[] factors = new double[total.length];
    for (int c = 0; c < total.length; c++) {
      double wanted = remainder(total[c], exempt[c]);
      factors[c] = wanted == 0 && present[c] == 0 ? 1 : wanted / present[c];
      if (!(factors[c] > 0 && Double.isFinite(factors[c]))) {
        String cause =
            present[c] == 0
                ? "no row with weight to adjust. Set min-respondents to merge it with a neighbour,"
                    + " or choose coarser cells."
                : "rows whose weight of "
                    + Wording.number(present[c])
                    + " cannot be scaled to it. Check the total.";
        throw new InputException(
            "the cell %s has the total %s%s, but %s"
                .formatted(
                    cells.describe(collapsed.merged().firstRows()[c]),
                    Wording.number(total[c]),
                    exempt[c] == 0
                        ? ""
                        : ", of which exempt rows take " + Wording.number(exempt[c]),
                    cause));
      }
    }
    return new Scaled(in, factors, present);
  }

  private final class Scaled implements Outcome {
    private final double[] in;
    private final double[] factors;
    private final double[] present;
    private final double[] out;

    Scaled(double[] in, double[] factors, double[] present) {
      this.in = in;
      this.factors = factors;
      this.present = present;
      this.out = new double[in.length];
      Arrays.setAll(out, k -> in[k] * factor(k));
    }

    private double factor(int k) {
      return scope[k] ? factors[strata.ids()[k]] : 1;
    }

    @Override
    public double[] weights() {
      return out;
    }

    @Override
    public List<BackwardRule> rules(Form form) {
      return List.of(
          new BackwardRule(
              this::factor,
              new BackwardRule.Correction(
                  ModelMatrix.indicators(strata),
                  k -> scope[k] ? in[k] : 0,
                  ModelMatrix.dividingBy(present),
                  k -> -out[k],
                  BackwardRule.ZERO,
                  k -> alive[k] ? -factor(k) : 0,
                  new BackwardRule.Residual(k -> alive[k] ? -1 : 0, BackwardRule.ZERO),
                  null),
              null));
    }

    @Override
    public List<Output> describe(Notes notes) {
      int[] rows = cellOfRow.sizes();
      double[] before = cellOfRow.sums(k -> in[k]);
      double[] after = cellOfRow.sums(k -> out[k]);
      Rows table = step.layout().rows();
      for (int c = 0; c < rows.length; c++) {
        int merged = collapsed.merged().ids()[c];
        table.add(
            cells.labels(c), merged + 1, rows[c], totals[c], before[c], after[c], factors[merged]);
      }
      Rows merges = PostStratify.MERGES.rows();
      collapsed
          .merges()
          .forEach(merge -> merges.add(merge.classes(), merge.mergedWith(), merge.reason()));
      notes.summarise(
          "Scaled to the totals of %s%s."
              .formatted(
                  Wording.count(factors.length, "cell"),
                  collapsed.merges().isEmpty()
                      ? ""
                      : ", after " + Wording.count(collapsed.merges().size(), "merge")));
      return List.of(table.output(), merges.output());
    }
  }
}
