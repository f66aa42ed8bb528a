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
