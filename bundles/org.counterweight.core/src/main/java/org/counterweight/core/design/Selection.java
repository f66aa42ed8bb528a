package org.counterweight.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * A later phase bound to its sample.
 *
 * <p>Backwards, a simple random phase whose M was counted among the rows in scope is centred. With
 * s = 1 for rows, or 1/(rows of the cluster), r = 1 for a kept row and f = m/M:
 *
 * <pre>
 *   h = s (Σ_kept w_out λ) / m;   z -= r h;   save z;   z += f h;   λ = g λ
 * </pre>
 *
 * <p>Every other phase, and the uncentred forms, only save z and set λ = g λ.
 */
final class Selection implements Adjustment {
  /** If a draw should mark this many exempt rows, none is a chance below 1 in 20 000. */
  private static final int UNMARKED_BY_CHANCE = 10;

  private final Subsample step;
  private final boolean[] scope;
  private final boolean[] drawn;
  private final boolean[] kept;
  private final boolean[] alive;
  private final Cells strata;
  private final @Nullable Cells clusters;
  private final int[] clusterSizes;
  private final int[] units;
  private final int[] drawnUnits;
  private final double @Nullable [] probability;
  private final @Nullable Kernel jointKernel;

  Selection(Subsample step, Chain before, Notes notes) {
    this.step = step;
    Table data = before.data();
    boolean[] inScope = before.scope(step.exempt());
    boolean[] live = before.alive();
    boolean[] counted = step.preselected() && step.probability() == null ? live : inScope;
    ScopeCheck check = new ScopeCheck(before, inScope, notes);
    boolean[] marked = check.reading(() -> step.drawn(before, counted));
    boolean[] keeps = before.mark(k -> inScope[k] && marked[k]);
    check.warnAbout(keeps);
    scope = inScope;
    drawn = marked;
    kept = keeps;
    alive = before.mark(k -> keeps[k] || (live[k] && !inScope[k]));
    strata = Cells.of(data, step.strata(), k -> counted[k]).atMost(Limits.CLASSES, "stratum");
    List<String> keys = Design.first(before.steps()).identify(step.clusters());
    clusters = step.clusters().isEmpty() ? null : Cells.of(data, keys, k -> counted[k]);
    clusterSizes = clusters == null ? new int[0] : clusters.groups().sizes();
    units = rounded(strata.groups().sums(this::share));
    drawnUnits = rounded(strata.groups().sums(k -> marked[k] ? share(k) : 0));
    probability =
        step.probability() == null
            ? null
            : UnitValues.probabilities(data, step.probability(), k -> keeps[k]);
    jointKernel =
        step.joint() == null
            ? null
            : step.joint().kernel(data, keeps, Objects.requireNonNull(probability), notes);
    checkClusters(data);
    checkStrata(notes);
    checkPreselection();
    checkProbabilities(notes);
  }

  /**
   * Σ 1/p over the selected units estimates the number of all units, with the variance Σ (1 -
   * p)/p².
   */
  private void checkProbabilities(Notes notes) {
    double[] p = probability;
    if (p == null) {
      return;
    }
    double estimated = Sum.of(p.length, k -> kept[k] ? share(k) / p[k] : 0);
    double variance = Sum.of(p.length, k -> kept[k] ? share(k) * (1 - p[k]) / (p[k] * p[k]) : 0);
    int all = Arrays.stream(units).sum();
    if (Math.abs(estimated - all) > 4 * Math.sqrt(variance) + 0.5) {
      notes.warn(
          "by their probabilities the selected units stand for %d, but there are %d to select from. Check that the probabilities belong to this selection, and that 'exempt' is right."
              .formatted(Math.round(estimated), all));
    }
  }

  private static int[] rounded(double[] counts) {
    return Arrays.stream(counts).mapToInt(count -> (int) Math.round(count)).toArray();
  }

  /** The share of its unit that a row stands for. */
  private double share(int row) {
    return clusters == null ? 1 : 1.0 / clusterSizes[clusters.ids()[row]];
  }

  private void checkClusters(Table data) {
    Cells drawnWhole = clusters;
    if (drawnWhole == null) {
      return;
    }
    UnitValues.refuseSplit(drawnWhole, strata, "strata");
    IntFunction<String> name = c -> "cluster " + drawnWhole.describe(c);
    double[] marks = IntStream.range(0, drawn.length).mapToDouble(k -> drawn[k] ? 1 : 0).toArray();
    UnitValues.constant(
        data, drawnWhole.groups(), marks, "clusters are drawn whole, so the selection", name);
    if (probability != null) {
      UnitValues.constant(
          data, drawnWhole.groups().only(k -> kept[k]), probability, "the probability", name);
    }
  }

  /**
   * A draw made in advance marks exempt rows too. Without their marks the rate would be too low.
   */
  private void checkPreselection() {
    if (!step.preselected() || probability != null) {
      return;
    }
    long exempt = IntStream.range(0, scope.length).filter(k -> alive[k] && !scope[k]).count();
    double rate =
        Sum.of(scope.length, k -> kept[k] ? share(k) : 0)
            / Sum.of(scope.length, k -> scope[k] ? share(k) : 0);
    double expected = rate * Sum.of(scope.length, k -> alive[k] && !scope[k] ? share(k) : 0);
    if (expected >= UNMARKED_BY_CHANCE
        && IntStream.range(0, scope.length).noneMatch(k -> drawn[k] && !scope[k])) {
      throw Options.fault(
          "preselected",
          "none of the %d exempt rows is marked as selected, though a draw made in advance would have marked about %d. Mark those that were drawn, or remove this option."
              .formatted(exempt, Math.round(expected)));
    }
  }

  private void checkStrata(Notes notes) {
    double[] inScope = strata.groups().sums(k -> scope[k] ? 1 : 0);
    double[] keptRows = strata.groups().sums(k -> kept[k] ? 1 : 0);
    List<String> empty =
        IntStream.range(0, units.length)
            .filter(h -> inScope[h] > 0 && keptRows[h] == 0)
            .mapToObj(
                h -> strata.describe(h) + " (" + Wording.count((long) inScope[h], "row") + ")")
            .toList();
    if (!empty.isEmpty()) {
      String problem =
          "no row was selected in %s: %s."
              .formatted(Wording.count(empty.size(), "stratum"), Wording.list(empty));
      if (probability == null) {
        throw new InputException(
            problem + " Their weight would vanish. Merge such a stratum with a similar one.");
      }
      notes.warn(problem + " Independent draws allow that, but nothing represents these rows.");
    }
    List<String> single =
        IntStream.range(0, units.length)
            .filter(h -> drawnUnits[h] == 1 && units[h] > 1 && inScope[h] > 0)
            .mapToObj(strata::describe)
            .toList();
    if (probability == null && !single.isEmpty()) {
      notes.warn(
          "only one unit was selected in %s: %s. Their part of the variance is usually overstated; merge them with similar strata."
              .formatted(Wording.count(single.size(), "stratum"), Wording.list(single)));
    }
  }

  @Override
  public boolean[] alive() {
    return alive;
  }

  @Override
  public boolean isPhase() {
    return true;
  }

  boolean isInScope(int row) {
    return scope[row];
  }

  private boolean isCounted() {
    return probability == null && !step.preselected();
  }

  @Override
  public Outcome apply(List<Level> earlier, double[] copies) {
    Level in = earlier.get(earlier.size() - 1);
    double[] inverseFraction = new double[units.length];
    Arrays.setAll(inverseFraction, h -> (double) units[h] / drawnUnits[h]);
    if (isCounted()) {
      double[] all = strata.groups().sums(k -> share(k) * in.copies()[k]);
      double[] chosen = strata.groups().sums(k -> kept[k] ? share(k) * copies[k] : 0);
      for (int h = 0; h < all.length; h++) {
        if (chosen[h] == 0 && all[h] > 0) {
          throw new InputException(
              "no selected row is left in stratum " + strata.describe(h) + ".");
        }
        inverseFraction[h] = chosen[h] > 0 ? all[h] / chosen[h] : inverseFraction[h];
      }
    }
    return new Selected(in.weights(), inverseFraction);
  }

  private Kernel kernel() {
    if (jointKernel != null) {
      return jointKernel;
    }
    double[] p = probability;
    if (p == null) {
      double[] correction = new double[units.length];
      Arrays.setAll(correction, h -> 1 - (double) drawnUnits[h] / units[h]);
      return Kernel.simpleRandom(
          strata.groups().only(k -> kept[k]),
          clusters == null ? null : clusters.groups(),
          drawnUnits,
          correction);
    }
    if (clusters == null) {
      return Kernel.ofRows(kept.length, k -> kept[k] ? 1 - p[k] : 0);
    }
    Groups keptClusters = clusters.groups().only(k -> kept[k]);
    return Kernel.ofGroups(
        keptClusters,
        Arrays.stream(keptClusters.firstRows()).mapToDouble(k -> k < 0 ? 0 : 1 - p[k]).toArray());
  }

  private final class Selected implements Outcome {
    private final double[] in;
    private final double[] inverseFraction;
    private final double[] out;

    Selected(double[] in, double[] inverseFraction) {
      this.in = in;
      this.inverseFraction = inverseFraction;
      this.out = new double[in.length];
      for (int k = 0; k < in.length; k++) {
        out[k] = alive[k] ? in[k] * factor(k) : 0;
      }
    }

    private double factor(int k) {
      if (!kept[k]) {
        return scope[k] ? 0 : 1;
      }
      return probability == null ? inverseFraction[strata.ids()[k]] : 1 / probability[k];
    }

    @Override
    public double[] weights() {
      return out;
    }

    @Override
    public List<BackwardRule> rules(Form form) {
      BackwardRule.Correction centring = null;
      if (isCounted() && form == Form.LINEARISED) {
        centring =
            new BackwardRule.Correction(
                ModelMatrix.indicators(strata.groups()),
                k -> kept[k] ? out[k] : 0,
                ModelMatrix.dividingBy(
                    Arrays.stream(drawnUnits).mapToDouble(m -> m > 1 ? m : 0).toArray()),
                k -> kept[k] ? -share(k) : 0,
                k -> scope[k] ? share(k) / inverseFraction[strata.ids()[k]] : 0,
                BackwardRule.ZERO,
                BackwardRule.Residual.UNCHANGED,
                null);
      }
      return List.of(
          new BackwardRule(this::factor, centring, new BackwardRule.Phase("subsample", kernel())));
    }

    @Override
    public List<Output> describe(Notes notes) {
      double[] before = strata.groups().sums(k -> scope[k] ? in[k] : 0);
      double[] after = strata.groups().sums(k -> scope[k] ? out[k] : 0);
      double[] keptBefore = strata.groups().sums(k -> kept[k] ? in[k] : 0);
      Rows rows = step.layout().rows();
      for (int h = 0; h < units.length; h++) {
        rows.add(
            strata.labels(h),
            units[h],
            drawnUnits[h],
            before[h],
            after[h],
            after[h] / keptBefore[h]);
      }
      notes.summarise(
          "%d of %s selected."
              .formatted(
                  Arrays.stream(drawnUnits).sum(),
                  Wording.count(Arrays.stream(units).sum(), clusters == null ? "row" : "cluster")));
      return List.of(rows.output());
    }
  }
}
