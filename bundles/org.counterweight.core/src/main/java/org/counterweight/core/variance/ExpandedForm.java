package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.List;
import org.counterweight.core.linear.Batch;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.table.Groups;

/**
 * One quadratic form, expanded for z = s + Φ β:
 *
 * <pre>
 *   Q(D, z) = s'D s + 2 β'Φ'D s + β'(Φ'D Φ) β
 * </pre>
 *
 * <p>The matrix Φ'D Φ is built once. The other two terms visit only the rows where s = w λ is not
 * 0, and their groups.
 */
final class ExpandedForm {
  private final Basis basis;
  private final PhaseSums.Part part;
  private final List<Term.Grouped> terms;
  private final List<GroupDirections> directions = new ArrayList<>();
  private final boolean hasDiagonal;

  /** Φ'D Φ on and above the diagonal, with the entries above it doubled. */
  private final double[][] gram;

  /** The sizes of what each term adds to the diagonal of Φ'D Φ, which tell how much can cancel. */
  private final double[] magnitude;

  ExpandedForm(Basis basis, PhaseSums.Part part) {
    this.basis = basis;
    this.part = part;
    this.terms = part.kernel().terms().stream().map(Term.Grouped.class::cast).toList();
    this.gram = new double[basis.size()][basis.size()];
    double[] diagonal = part.kernel().diagonal();
    int[] rows = Groups.rowsWhere(diagonal.length, k -> diagonal[k] != 0);
    this.hasDiagonal = rows.length > 0;
    Batch batch = new Batch(rows.length);
    for (int from = 0; from < rows.length; from += Batch.SIZE) {
      batch.start(rows, from);
      basis.directions(part.saved(), batch, batch.ones());
      batch.addSquares(batch.gather(diagonal), gram);
    }
    this.magnitude = new double[gram.length];
    for (int j = 0; j < gram.length; j++) {
      magnitude[j] = Math.abs(gram[j][j]);
    }
    for (Term.Grouped term : terms) {
      GroupDirections summed = new GroupDirections(basis, part.saved(), term);
      directions.add(summed);
      for (int g = 0; g < term.groups().count(); g++) {
        addSquare(
            term.coefficients()[g],
            summed.entries.columns,
            summed.entries.values,
            summed.starts[g],
            summed.starts[g + 1]);
      }
    }
    for (int i = 0; i < gram.length; i++) {
      for (int j = i + 1; j < gram.length; j++) {
        gram[i][j] += gram[j][i];
      }
    }
  }

  private void addSquare(double coefficient, int[] columns, double[] values, int from, int to) {
    for (int a = from; a < to; a++) {
      double[] line = gram[columns[a]];
      double multiple = coefficient * values[a];
      line[columns[a]] += multiple * values[a];
      magnitude[columns[a]] += Math.abs(multiple * values[a]);
      for (int b = a + 1; b < to; b++) {
        line[columns[b]] += 2 * multiple * values[b];
      }
    }
  }

  PhaseSums.Part part() {
    return part;
  }

  /** How many group totals a statistic over so many rows can need. */
  long groupsTouchedBy(int rows) {
    return terms.stream().mapToLong(term -> Math.min(rows, term.groups().count())).sum();
  }

  /** The sums of several statistics over one domain, side by side. */
  final class Sums {
    /** The parts of s'D s with positive coefficients, and with negative ones. */
    private final double[] positive;

    private final double[] negative;
    private final Lines cross = new Lines(basis.size());
    private final List<Lines> totals =
        terms.stream().map(term -> new Lines(term.groups().count())).toList();

    Sums(int statistics) {
      positive = new double[statistics];
      negative = new double[statistics];
    }

    /** Takes each row's s for each statistic. */
    void add(Batch batch, double[][] s) {
      if (hasDiagonal) {
        double[] diagonal = batch.gather(part.kernel().diagonal());
        basis.directions(part.saved(), batch, diagonal);
        cross.addAll(batch, s);
        for (int i = 0; i < diagonal.length; i++) {
          addSquares(diagonal[i], s[i]);
        }
      }
      for (int t = 0; t < terms.size(); t++) {
        totals
            .get(t)
            .addAll(
                batch.gather(terms.get(t).groups().ids()),
                batch.gather(terms.get(t).scale()),
                s,
                batch.count());
      }
    }

    /** Takes the group totals, after the last row. */
    void finish() {
      for (int t = 0; t < terms.size(); t++) {
        for (int g : totals.get(t).used()) {
          addGroup(terms.get(t).coefficients()[g], totals.get(t).line(g), directions.get(t), g);
        }
      }
    }

    private void addGroup(double coefficient, double[] total, GroupDirections summed, int group) {
      addSquares(coefficient, total);
      for (int e = summed.starts[group]; e < summed.starts[group + 1]; e++) {
        cross.add(summed.entries.columns[e], coefficient * summed.entries.values[e], total);
      }
    }

    private void addSquares(double coefficient, double[] s) {
      double[] squares = coefficient < 0 ? negative : positive;
      for (int b = 0; b < s.length; b++) {
        squares[b] += coefficient * s[b] * s[b];
      }
    }

    double value(int statistic, double[] beta) {
      double value =
          positive[statistic]
              + negative[statistic]
              + 2 * Sum.dot(cross.of(statistic), beta, 0, beta.length);
      for (int i = 0; i < beta.length; i++) {
        value += beta[i] == 0 ? 0 : beta[i] * Sum.dot(gram[i], beta, i, beta.length);
      }
      return value;
    }

    /** The size of the terms whose sum is the value. */
    double size(int statistic, double[] beta) {
      return positive[statistic]
          - negative[statistic]
          + Sum.dot(Batch.scale(beta.clone(), magnitude), beta, 0, beta.length);
    }
  }
}
