package org.counterweight.validation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** The random draws of one sample. They depend on its key alone, and so on no thread. */
final class Chance {
  private final RandomGenerator random;

  Chance(int... key) {
    random = new MersenneTwister(key);
  }

  static double logistic(double logit) {
    return 1 / (1 + StrictMath.exp(-logit));
  }

  boolean happens(double probability) {
    return random.nextDouble() < probability;
  }

  double normal() {
    return random.nextGaussian();
  }

  /** A simple random sample of the items, in their order. All of them if there are too few. */
  int[] choose(int[] items, int size) {
    int[] shuffled = items.clone();
    int count = Math.min(size, items.length);
    for (int i = 0; i < count; i++) {
      int j = i + random.nextInt(items.length - i);
      int item = shuffled[j];
      shuffled[j] = shuffled[i];
      shuffled[i] = item;
    }
    int[] chosen = Arrays.copyOf(shuffled, count);
    Arrays.sort(chosen);
    return chosen;
  }

  /** A simple random sample of the eligible rows in each stratum, of a size set by their count. */
  IntPredicate subsample(Units units, String strata, IntPredicate eligible, IntUnaryOperator size) {
    double[] stratum = units.get(strata);
    boolean[] chosen = new boolean[units.count()];
    double last = Arrays.stream(stratum).max().orElse(0);
    for (int h = 0; h <= last; h++) {
      int code = h;
      int[] rows = units.rows(k -> stratum[k] == code && eligible.test(k));
      for (int k : choose(rows, size.applyAsInt(rows.length))) {
        chosen[k] = true;
      }
    }
    return k -> chosen[k];
  }
}
