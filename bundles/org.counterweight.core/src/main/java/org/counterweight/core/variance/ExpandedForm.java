package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.counterweight.core.linear.Sum;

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

  /** Φ'D Φ, with each product of two different entries on one side of the diagonal, doubled. */
  private final double[][] gram;

  /** The diagonal of Φ'|D|Φ, which measures how much can cancel. */
  private final double[] magnitude;

  ExpandedForm(Basis basis, PhaseSums.Part part) {
    this.basis = basis;
    this.part = part;
    this.terms = part.kernel().terms().stream().map(Term.Grouped.class::cast).toList();
    this.gram = new double[basis.size()][basis.size()];
    this.magnitude = new double[basis.size()];
    double[] diagonal = part.kernel().diagonal();
    SparseRow row = new SparseRow();
    for (int k = 0; k < diagonal.length; k++) {
      if (diagonal[k] != 0) {
        basis.directions(part.saved(), k, row);
        addSquare(diagonal[k], row, 0, row.size);
      }
    }
    for (Term.Grouped term : terms) {
      GroupDirections summed = new GroupDirections(basis, part.saved(), term);
      directions.add(summed);
      for (int g = 0; g < term.groups().count(); g++) {
        addSquare(term.coefficients()[g], summed.entries, summed.starts[g], summed.starts[g + 1]);
      }
    }
  }

  private void addSquare(double coefficient, SparseRow row, int from, int to) {
    for (int a = from; a < to; a++) {
      double[] line = gram[row.columns[a]];
      double multiple = coefficient * row.values[a];
      line[row.columns[a]] += multiple * row.values[a];
      magnitude[row.columns[a]] += Math.abs(multiple * row.values[a]);
      for (int b = a + 1; b < to; b++) {
        line[row.columns[b]] += 2 * multiple * row.values[b];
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

  /** Adds a multiple of a vector to a line of a table, which is made when first needed. */
  static void addTo(double[][] table, int line, double multiple, double[] vector) {
    double[] sums = table[line];
    if (sums == null) {
      sums = new double[vector.length];
      table[line] = sums;
    }
    for (int b = 0; b < vector.length; b++) {
      sums[b] += multiple * vector[b];
    }
  }

  /** The sums of several statistics over one domain, side by side. */
  final class Sums {
    private final double[] squares;
    private final double[] sizes;
    private final double[][] cross = new double[basis.size()][];
    private final double[][][] totals = new double[terms.size()][][];
    private final SparseRow[] touched = new SparseRow[terms.size()];
    private final SparseRow row = new SparseRow();

    Sums(int statistics) {
      squares = new double[statistics];
      sizes = new double[statistics];
      Arrays.setAll(totals, t -> new double[terms.get(t).groups().count()][]);
      Arrays.setAll(touched, t -> new SparseRow());
    }

    /** Takes a row's s for each statistic. */
    void add(int k, double[] s) {
      double coefficient = part.kernel().diagonal()[k];
      if (coefficient != 0) {
        basis.directions(part.saved(), k, row);
        addProducts(coefficient, s, row, 0, row.size);
      }
      for (int t = 0; t < totals.length; t++) {
        Term.Grouped term = terms.get(t);
        int g = term.groups().ids()[k];
        if (g >= 0) {
          if (totals[t][g] == null) {
            touched[t].add(g, 1);
          }
          addTo(totals[t], g, term.scaleOf(k), s);
        }
      }
    }

    /** Takes the group totals, after the last row. */
    void finish() {
      for (int t = 0; t < totals.length; t++) {
        GroupDirections summed = directions.get(t);
        for (int i = 0; i < touched[t].size; i++) {
          int g = touched[t].columns[i];
          addProducts(
              terms.get(t).coefficients()[g],
              totals[t][g],
              summed.entries,
              summed.starts[g],
              summed.starts[g + 1]);
        }
      }
    }

    private void addProducts(double coefficient, double[] s, SparseRow phi, int from, int to) {
      for (int b = 0; b < s.length; b++) {
        double square = coefficient * s[b] * s[b];
        squares[b] += square;
        sizes[b] += Math.abs(square);
      }
      for (int e = from; e < to; e++) {
        addTo(cross, phi.columns[e], coefficient * phi.values[e], s);
      }
    }

    double value(int statistic, double[] beta) {
      double value = squares[statistic];
      for (int i = 0; i < beta.length; i++) {
        if (beta[i] != 0) {
          double line = cross[i] == null ? 0 : 2 * cross[i][statistic];
          for (int j = 0; j < beta.length; j++) {
            line += gram[i][j] * beta[j];
          }
          value += beta[i] * line;
        }
      }
      return value;
    }

    /** The size of the terms whose sum is the value. */
    double size(int statistic, double[] beta) {
      return sizes[statistic] + Sum.of(beta.length, i -> magnitude[i] * beta[i] * beta[i]);
    }
  }
}
