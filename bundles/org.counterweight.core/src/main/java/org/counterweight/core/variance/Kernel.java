package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.table.Groups;
import org.jspecify.annotations.Nullable;

/**
 * The symmetric matrix D_kl = 1 - π_k π_l / π_kl of a random phase, never stored as a matrix.
 *
 * <p>It is a diagonal plus a few {@link Term}s, so that the sum of D_kl z_k z_l over all pairs of
 * rows is a sum of squared group totals. A row that the phase did not keep has only zeros.
 */
public final class Kernel {
  private final double[] diagonal;
  private final List<Term> terms;

  /** The quadratic form as squared deviations from stratum means, where it has that shape. */
  private final @Nullable ToDoubleFunction<double[]> centred;

  private Kernel(double[] diagonal, List<Term> terms) {
    this(diagonal, terms, null);
  }

  private Kernel(
      double[] diagonal, List<Term> terms, @Nullable ToDoubleFunction<double[]> centred) {
    this.diagonal = diagonal;
    this.terms = terms;
    this.centred = centred;
  }

  /**
   * The kernel with the given coefficient for each row with itself: 1 - p, for independent draws.
   */
  public static Kernel ofRows(int rows, IntToDoubleFunction coefficient) {
    double[] diagonal = new double[rows];
    Arrays.setAll(diagonal, coefficient);
    return new Kernel(diagonal, List.of());
  }

  /** The kernel with a group's coefficient for all pairs of its rows. */
  public static Kernel ofGroups(Groups groups, double[] coefficients) {
    return ofRows(groups.ids().length, k -> 0)
        .plusTerms(List.of(new Term.Grouped(groups, coefficients, null)));
  }

  /** The kernel c s_k s_l, whose quadratic form is c (Σ s z)². */
  public static Kernel ofSquaredSum(double coefficient, double[] scale) {
    Groups all = Groups.single(scale.length, k -> scale[k] != 0);
    return ofRows(scale.length, k -> 0)
        .plusTerms(
            List.of(
                new Term.Grouped(
                    all, all.count() == 0 ? new double[0] : new double[] {coefficient}, scale)));
  }

  /** The kernel with a coefficient for the rows of each listed pair of different units. */
  public static Kernel ofPairs(Groups units, int[] first, int[] second, double[] coefficients) {
    Map<Long, Double> pairs = new HashMap<>();
    for (int i = 0; i < first.length; i++) {
      pairs.put(Term.Paired.key(first[i], second[i]), coefficients[i]);
    }
    return new Kernel(new double[units.ids().length], List.of(Term.Paired.of(units, pairs)));
  }

  /**
   * Simple random sampling of m units in each stratum: (unit, m b) and (stratum, -b), with b = (1 -
   * f)/(m - 1). A stratum with m = 1 gives (unit, 1 - f).
   *
   * @param strata the strata of the kept rows
   * @param units clusters nested in the strata, or null if rows are drawn
   * @param drawn m for each stratum
   * @param correction 1 - f for each stratum
   */
  public static Kernel simpleRandom(
      Groups strata, @Nullable Groups units, int[] drawn, double[] correction) {
    int[] stratum = strata.ids();
    double[] a = new double[strata.count()];
    double[] minusB = new double[strata.count()];
    for (int h = 0; h < a.length; h++) {
      minusB[h] = drawn[h] > 1 ? -correction[h] / (drawn[h] - 1) : 0;
      a[h] = correction[h] - minusB[h];
    }
    Term byStratum = new Term.Grouped(strata, minusB, null);
    if (units == null) {
      return ofRows(stratum.length, k -> stratum[k] < 0 ? 0 : a[stratum[k]])
          .plusTerms(List.of(byStratum))
          .centredAs(z -> squaredDeviations(strata, z, drawn, a));
    }
    Groups kept = units.only(k -> stratum[k] >= 0);
    Groups strataOfUnits =
        new Groups(
            Arrays.stream(kept.firstRows()).map(k -> k < 0 ? Groups.NONE : stratum[k]).toArray(),
            a.length);
    return ofGroups(
            kept, Arrays.stream(strataOfUnits.ids()).mapToDouble(h -> h < 0 ? 0 : a[h]).toArray())
        .plusTerms(List.of(byStratum))
        .centredAs(z -> squaredDeviations(strataOfUnits, kept.sums(k -> z[k]), drawn, a));
  }

  /** Σ a (t - mean t)² over the m units of each stratum, with absent units as zeros. */
  private static double squaredDeviations(Groups strata, double[] totals, int[] drawn, double[] a) {
    double[] mean = strata.sums(unit -> totals[unit]);
    int[] present = strata.sizes();
    Sum sum = new Sum();
    for (int h = 0; h < mean.length; h++) {
      mean[h] = drawn[h] > 1 ? mean[h] / drawn[h] : 0;
      sum.add((drawn[h] - present[h]) * a[h] * mean[h] * mean[h]);
    }
    for (int unit = 0; unit < totals.length; unit++) {
      int h = strata.ids()[unit];
      if (h >= 0) {
        sum.add(a[h] * (totals[unit] - mean[h]) * (totals[unit] - mean[h]));
      }
    }
    return sum.value();
  }

  private Kernel centredAs(ToDoubleFunction<double[]> form) {
    return new Kernel(diagonal, terms, form);
  }

  public Kernel plus(Kernel other) {
    return ofRows(diagonal.length, k -> diagonal[k] + other.diagonal[k])
        .plusTerms(terms)
        .plusTerms(other.terms)
        .centredAs(z -> quadraticForm(z) + other.quadraticForm(z));
  }

  public Kernel minus(Kernel other) {
    return ofRows(diagonal.length, k -> diagonal[k] - other.diagonal[k])
        .plusTerms(terms)
        .plusTerms(other.terms.stream().map(term -> term.scaled(-1)).toList());
  }

  /** The entry-by-entry product A ∘ B. */
  public Kernel times(Kernel other) {
    List<Term> products = new ArrayList<>();
    for (Term a : terms) {
      for (Term b : other.terms) {
        if (a instanceof Term.Paired paired) {
          products.add(paired.times(b));
        } else if (b instanceof Term.Paired paired) {
          products.add(paired.times(a));
        } else {
          products.add(((Term.Grouped) a).times((Term.Grouped) b));
        }
      }
    }
    return ofRows(
            diagonal.length, k -> diagonal[k] * other.entry(k, k) + ofTerms(k) * other.diagonal[k])
        .plusTerms(products);
  }

  /** The entry-by-entry product A ∘ (1 - B). */
  public Kernel timesComplementOf(Kernel other) {
    return minus(times(other));
  }

  /** The entry D_kl. */
  public double entry(int row, int other) {
    if (row == other) {
      return diagonal[row] + ofTerms(row);
    }
    return terms.stream().mapToDouble(term -> term.between(row, other)).sum();
  }

  /** Q(D, z), the sum of D_kl z_k z_l. Every z must be finite. */
  public double quadraticForm(double[] z) {
    if (centred != null) {
      return centred.applyAsDouble(z);
    }
    Sum sum = new Sum();
    for (int k = 0; k < diagonal.length; k++) {
      sum.add(diagonal[k] * z[k] * z[k]);
    }
    terms.forEach(term -> sum.add(term.quadraticForm(z)));
    return sum.value();
  }

  /** Whether rows are drawn independently of each other. */
  public boolean isDiagonal() {
    return terms.isEmpty();
  }

  double[] diagonal() {
    return diagonal;
  }

  List<Term> terms() {
    return terms;
  }

  private double ofTerms(int row) {
    double sum = 0;
    for (int i = 0; i < terms.size(); i++) {
      sum += terms.get(i).diagonal(row);
    }
    return sum;
  }

  /**
   * Adds terms to a kernel that nobody else has seen, whose diagonal may still change. A term of
   * single rows goes into the diagonal, a term of zeros is dropped, and equal groups share a term.
   */
  private Kernel plusTerms(List<Term> added) {
    List<Term> all = new ArrayList<>(terms);
    for (Term term : added) {
      if (!(term instanceof Term.Grouped grouped)) {
        all.add(term);
      } else if (Arrays.stream(grouped.groups().sizes()).allMatch(size -> size <= 1)) {
        for (int k = 0; k < diagonal.length; k++) {
          diagonal[k] += grouped.diagonal(k);
        }
      } else if (Arrays.stream(grouped.coefficients()).anyMatch(c -> c != 0)) {
        merge(grouped, all);
      }
    }
    return new Kernel(diagonal, List.copyOf(all));
  }

  private static void merge(Term.Grouped term, List<Term> all) {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Term.Grouped twin
          && twin.groups().count() == term.groups().count()
          && Arrays.equals(twin.groups().ids(), term.groups().ids())
          && Arrays.equals(twin.scale(), term.scale())) {
        double[] sums = new double[term.groups().count()];
        Arrays.setAll(sums, g -> twin.coefficients()[g] + term.coefficients()[g]);
        all.set(i, new Term.Grouped(twin.groups(), sums, twin.scale()));
        return;
      }
    }
    all.add(term);
  }
}
