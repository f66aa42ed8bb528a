package org.counterweight.core.nonresponse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.chain.Level;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;

/**
 * Response probabilities from classes.
 *
 * <pre>
 *   p = Σ_respondents c / Σ_all c        over the class
 *   h = Σ_respondents w_out λ / Σ_respondents c
 * </pre>
 *
 * <p>Given their number, a class's respondents are a simple random sample of its units, which gives
 * the kernel. Merged classes count as fixed.
 */
final class ClassRound implements Round {
  private final Parties parties;
  private final Cells cells;
  private final Rate rate;
  private final Collapsing.Result collapsed;
  private final Groups classes;
  private final int[] sampled;
  private final int[] respondents;

  /** Adds to the tables how the classes came about. */
  private final Consumer<List<Rows>> describeOrigin;

  ClassRound(
      Parties parties,
      Cells cells,
      Rate rate,
      Collapsing collapsing,
      Level in,
      Notes notes,
      Consumer<List<Rows>> describeOrigin) {
    this.describeOrigin = describeOrigin;
    this.parties = parties;
    this.cells = cells;
    this.rate = rate;
    boolean[] kept = parties.kept();
    ResponseUnits units = parties.units();
    units.refuseSplitBy(cells);
    double[] counts = cells.groups().sums(k -> kept[k] && units.leads(k) ? 1 : 0);
    collapsed =
        collapsing.apply(
            cells,
            counts,
            cells.groups().sums(k -> rate.of(in, k)),
            cells.groups().sums(k -> kept[k] ? rate.of(in, k) : 0),
            notes);
    int[] mergedClass = collapsed.merged().ids();
    classes =
        collapsed.merges().isEmpty()
            ? cells.groups()
            : new Groups(
                Arrays.stream(cells.ids()).map(c -> c < 0 ? c : mergedClass[c]).toArray(),
                collapsed.merged().count());
    sampled =
        Arrays.stream(classes.sums(k -> units.leads(k) ? 1 : 0))
            .mapToInt(count -> (int) count)
            .toArray();
    respondents =
        Arrays.stream(collapsed.merged().sums(c -> counts[c]))
            .mapToInt(count -> (int) count)
            .toArray();
    check(notes);
  }

  private String name(int merged) {
    return cells.describe(collapsed.merged().firstRows()[merged]);
  }

  private List<String> names(IntPredicate chosen) {
    int[] first = collapsed.merged().firstRows();
    return IntStream.range(0, sampled.length)
        .filter(chosen)
        .mapToObj(c -> cells.describe(first[c]))
        .toList();
  }

  private void check(Notes notes) {
    List<String> empty = names(c -> respondents[c] == 0);
    if (!empty.isEmpty()) {
      int first =
          IntStream.range(0, sampled.length)
              .filter(c -> respondents[c] == 0)
              .findFirst()
              .orElseThrow();
      throw new InputException(
          "class %s has %s and no %s%s. %s"
              .formatted(
                  empty.get(0),
                  Wording.count(classes.sizes()[first], "sampled row"),
                  parties.noun(),
                  empty.size() == 1
                      ? ""
                      : ", and neither have " + Wording.list(empty.subList(1, empty.size())),
                  sampled.length == 1
                      ? "Check the response column."
                      : "Set min-respondents to merge it with a neighbour, or choose coarser"
                          + " classes."));
    }
    List<String> single = names(c -> respondents[c] == 1 && sampled[c] > 1);
    if (!single.isEmpty()) {
      notes.warn(
          "only one %s is in %s: %s. Their part of the variance is understated; set min-respondents to merge them."
              .formatted(
                  parties.noun(), Wording.count(single.size(), "class"), Wording.list(single)));
    }
  }

  @Override
  public Fit fit(Level in, double[] copies) {
    double[] all = new double[sampled.length];
    double[] responding = new double[sampled.length];
    int[] ids = classes.ids();
    for (int k = 0; k < ids.length; k++) {
      if (ids[k] >= 0) {
        all[ids[k]] += rate.of(in, k) * in.copies()[k];
        responding[ids[k]] += parties.kept()[k] ? rate.of(in, k) * copies[k] : 0;
      }
    }
    double[] p = new double[sampled.length];
    for (int c = 0; c < p.length; c++) {
      if (all[c] != 0 && !(responding[c] / all[c] > 0)) {
        throw new InputException(
            "no %s with weight is left in class %s. Choose coarser classes."
                .formatted(parties.noun(), name(c)));
      }
      p[c] = all[c] == 0 ? 1 : responding[c] / all[c];
    }
    return new Rates(in, p, responding);
  }

  private final class Rates implements Fit {
    private final Level in;
    private final double[] p;
    private final double[] responding;

    Rates(Level in, double[] p, double[] responding) {
      this.in = in;
      this.p = p;
      this.responding = responding;
    }

    @Override
    public double probability(int row) {
      return p[classes.ids()[row]];
    }

    @Override
    public Regression regression(double[] out) {
      boolean[] kept = parties.kept();
      return new Regression(
          ModelMatrix.indicators(classes),
          k -> kept[k] ? out[k] : 0,
          ModelMatrix.dividingBy(responding),
          rate == Rate.WEIGHTED);
    }

    @Override
    public Kernel kernel() {
      double[] correction = new double[sampled.length];
      Arrays.setAll(correction, c -> 1 - (double) respondents[c] / sampled[c]);
      return parties.units().simpleRandom(classes, respondents, correction);
    }

    @Override
    public void describe(double[] out, List<Rows> tables, Notes notes) {
      ClassRates.add(
          tables.get(0), parties, cells, c -> collapsed.merged().ids()[c], in.weights(), out);
      for (Collapsing.Merge merge : collapsed.merges()) {
        tables
            .get(1)
            .add(
                parties.label(),
                merge.classes(),
                merge.mergedWith(),
                merge.reason().replace("respondent", parties.units().respondent()));
      }
      describeOrigin.accept(tables);
      notes.summarise(
          "Adjusted for %s in %s%s."
              .formatted(
                  parties.label(),
                  Wording.count(sampled.length, "class"),
                  collapsed.merges().isEmpty()
                      ? ""
                      : ", after " + Wording.count(collapsed.merges().size(), "merge")));
    }
  }
}
