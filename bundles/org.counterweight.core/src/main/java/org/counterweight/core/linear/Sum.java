package org.counterweight.core.linear;

import java.util.function.IntToDoubleFunction;

/** A sum that carries its rounding error along (Neumaier's method). */
public final class Sum {
  private double sum;
  private double lost;

  /** The sum of a value over the indices from 0 up to a count. */
  public static double of(int count, IntToDoubleFunction value) {
    Sum total = new Sum();
    for (int k = 0; k < count; k++) {
      total.add(value.applyAsDouble(k));
    }
    return total.value();
  }

  /** The plain sum of the products of two arrays' entries, over a range of indices. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // Two sums, so that one addition need not wait for the last.
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < to ? a[i] * b[i] : 0);
  }

  public void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    lost += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  public double value() {
    return sum + lost;
  }
}
