package org.counterweight.core.variance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Groups;
import org.jspecify.annotations.Nullable;

/** A part of a {@link Kernel}, which adds a coefficient to the entries of some pairs of rows. */
sealed interface Term {
  /** What the term adds to the diagonal entry of a row. */
  double diagonal(int row);

  /** What the term adds to the entry of two different rows. */
  double between(int row, int other);

  /** The term's part of the sum of D_kl z_k z_l. */
  double quadraticForm(double[] z);

  Term scaled(double factor);

  private static double[] multiply(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  /**
   * Adds c_g s_k s_l for all rows k and l of a group g, k = l included.
   *
   * @param scale s for each row; null if it is always 1
   */
  record Grouped(Groups groups, double[] coefficients, double @Nullable [] scale) implements Term {
    double scaleOf(int row) {
      return scale == null ? 1 : scale[row];
    }

    @Override
    public double diagonal(int row) {
      return between(row, row);
    }

    @Override
    public double between(int row, int other) {
      int group = groups.ids()[row];
      return group >= 0 && group == groups.ids()[other]
          ? coefficients[group] * scaleOf(row) * scaleOf(other)
          : 0;
    }

    @Override
    public double quadraticForm(double[] z) {
      double[] totals = groups.sums(k -> scaleOf(k) * z[k]);
      Sum sum = new Sum();
      for (int g = 0; g < totals.length; g++) {
        sum.add(coefficients[g] * totals[g] * totals[g]);
      }
      return sum.value();
    }

    @Override
    public Term scaled(double factor) {
      return new Grouped(groups, multiply(coefficients, factor), scale);
    }

    /** The entry-by-entry product: the rows that share both groups. */
    Grouped times(Grouped other) {
      Groups both = groups.cross(other.groups);
      int[] first = both.firstRows();
      double[] products = new double[both.count()];
      Arrays.setAll(
          products,
          g ->
              coefficients[groups.ids()[first[g]]]
                  * other.coefficients[other.groups.ids()[first[g]]]);
      double[] scales = null;
      if (scale != null || other.scale != null) {
        scales = new double[both.ids().length];
        Arrays.setAll(scales, k -> scaleOf(k) * other.scaleOf(k));
      }
      return new Grouped(both, products, scales);
    }
  }

  /**
   * Adds a coefficient for the rows of each listed pair of different units. Its cost follows the
   * pairs.
   *
   * @param pairs the {@link #key} of each pair, ascending
   */
  record Paired(Groups units, long[] pairs, double[] coefficients) implements Term {
    static long key(int unit, int other) {
      return (long) Math.min(unit, other) << 32 | Math.max(unit, other);
    }

    static Paired of(Groups units, Map<Long, Double> coefficients) {
      long[] pairs = coefficients.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
      return new Paired(
          units,
          pairs,
          Arrays.stream(pairs).mapToDouble(p -> coefficients.getOrDefault(p, 0.0)).toArray());
    }

    @Override
    public double diagonal(int row) {
      return 0;
    }

    @Override
    public double between(int row, int other) {
      int[] ids = units.ids();
      int index =
          (ids[row] | ids[other]) < 0 ? -1 : Arrays.binarySearch(pairs, key(ids[row], ids[other]));
      return index < 0 ? 0 : coefficients[index];
    }

    @Override
    public double quadraticForm(double[] z) {
      double[] totals = units.sums(k -> z[k]);
      Sum sum = new Sum();
      for (int i = 0; i < pairs.length; i++) {
        sum.add(2 * coefficients[i] * totals[(int) (pairs[i] >> 32)] * totals[(int) pairs[i]]);
      }
      return sum.value();
    }

    @Override
    public Term scaled(double factor) {
      return new Paired(units, pairs, multiply(coefficients, factor));
    }

    /** The entry-by-entry product. Units are cut into parts on which the other term is constant. */
    Paired times(Term other) {
      Groups parts =
          units.cross(
              other instanceof Paired paired ? paired.units : constantParts((Grouped) other));
      int[] first = parts.firstRows();
      Groups.Members partsOf =
          new Groups(Arrays.stream(first).map(k -> units.ids()[k]).toArray(), units.count())
              .members();
      Map<Long, Double> products = new HashMap<>();
      for (int i = 0; i < pairs.length; i++) {
        for (int a : partsOf.of((int) (pairs[i] >> 32))) {
          for (int b : partsOf.of((int) pairs[i])) {
            double entry = other.between(first[a], first[b]);
            if (entry != 0) {
              products.put(key(a, b), coefficients[i] * entry);
            }
          }
        }
      }
      return of(parts, products);
    }

    private static Groups constantParts(Grouped term) {
      double[] scale = term.scale();
      return scale == null
          ? term.groups()
          : term.groups().cross(Groups.of(Column.ofNumbers("", scale).categories()));
    }
  }
}
