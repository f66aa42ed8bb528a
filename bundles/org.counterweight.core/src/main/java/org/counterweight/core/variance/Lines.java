package org.counterweight.core.variance;

import java.util.Arrays;
import org.counterweight.core.linear.Batch;

/** Sums for several statistics side by side. A line of them is made when it is first needed. */
final class Lines {
  private final double[][] lines;
  private int[] used = new int[16];
  private int count;

  Lines(int size) {
    lines = new double[size][];
  }

  /** Adds each row's vector, times its multiple, to its line; a negative line is none. */
  void addAll(int[] lineOf, double[] multiples, double[][] vectors, int rows) {
    for (int i = 0; i < rows; i++) {
      if (lineOf[i] >= 0 && multiples[i] != 0) {
        add(lineOf[i], multiples[i], vectors[i]);
      }
    }
  }

  /** Adds each row's vector, times each of its entries, to the line of that entry's column. */
  void addAll(Batch batch, double[][] vectors) {
    for (int lane = 0; lane < batch.lanes(); lane++) {
      addAll(batch.columns(lane), batch.values(lane), vectors, batch.count());
    }
  }

  void add(int line, double multiple, double[] vector) {
    double[] sums = lines[line] == null ? open(line, vector.length) : lines[line];
    // Too short for vector instructions to pay; unrolling saves the loop's set-up.
    int b = 0;
    for (; b + 3 < vector.length; b += 4) {
      sums[b] += multiple * vector[b];
      sums[b + 1] += multiple * vector[b + 1];
      sums[b + 2] += multiple * vector[b + 2];
      sums[b + 3] += multiple * vector[b + 3];
    }
    for (; b < vector.length; b++) {
      sums[b] += multiple * vector[b];
    }
  }

  private double[] open(int line, int width) {
    if (count == used.length) {
      used = Arrays.copyOf(used, 2 * count);
    }
    used[count++] = line;
    lines[line] = new double[width];
    return lines[line];
  }

  /** The lines that were added to. */
  int[] used() {
    return Arrays.copyOf(used, count);
  }

  double[] line(int line) {
    return lines[line];
  }

  /** One statistic's sum in each line. */
  double[] of(int statistic) {
    double[] sums = new double[lines.length];
    for (int i = 0; i < count; i++) {
      sums[used[i]] = lines[used[i]][statistic];
    }
    return sums;
  }
}
