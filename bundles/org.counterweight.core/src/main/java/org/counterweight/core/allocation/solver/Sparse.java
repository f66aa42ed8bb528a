package org.counterweight.core.allocation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A vector that lists only some of its entries, by ascending index. The others are 0. */
public record Sparse(int[] indices, double[] values) {
  /** The entries of a vector that are not 0. */
  public static Sparse of(double[] dense) {
    int[] indices = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
    return new Sparse(indices, Arrays.stream(indices).mapToDouble(i -> dense[i]).toArray());
  }

  /** The columns of the matrix that has these rows. */
  static List<Sparse> transpose(List<Sparse> rows, int columns) {
    int[] sizes = new int[columns];
    for (Sparse row : rows) {
      for (int column : row.indices) {
        sizes[column]++;
      }
    }
    List<Sparse> transposed =
        Arrays.stream(sizes).mapToObj(n -> new Sparse(new int[n], new double[n])).toList();
    int[] filled = new int[columns];
    for (int r = 0; r < rows.size(); r++) {
      Sparse row = rows.get(r);
      for (int i = 0; i < row.size(); i++) {
        Sparse column = transposed.get(row.indices[i]);
        int at = filled[row.indices[i]]++;
        column.indices[at] = r;
        column.values[at] = row.values[i];
      }
    }
    return transposed;
  }

  public int size() {
    return indices.length;
  }

  /** The sum of each entry times the factor for its index. */
  public double dot(IntToDoubleFunction factor) {
    double sum = 0;
    for (int i = 0; i < indices.length; i++) {
      sum += values[i] * factor.applyAsDouble(indices[i]);
    }
    return sum;
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < indices.length; i++) {
      sum += values[i] * dense[indices[i]];
    }
    return sum;
  }

  public Sparse times(double factor) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, i -> values[i] * factor);
    return new Sparse(indices, scaled);
  }

  /** Adds a multiple of this vector to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int i = 0; i < indices.length; i++) {
      dense[indices[i]] += factor * values[i];
    }
  }
}
