package org.counterweight.core.replication;

import org.apache.commons.math3.primes.Primes;

/**
 * A square matrix of +1 and -1 with orthogonal columns, of which the first is all +1. It is Paley's
 * matrix of order p + 1 for a prime p, doubled some times by Sylvester's rule.
 */
final class Hadamard {
  private final int core;
  private final int order;
  private final boolean[] square;

  private Hadamard(int core, int order) {
    this.core = core;
    this.order = order;
    this.square = new boolean[core];
    for (long i = 1; i < core - 1; i++) {
      square[(int) (i * i % (core - 1))] = true;
    }
  }

  /** The smallest such matrix with at least so many columns. */
  static Hadamard atLeast(int columns) {
    for (int order = Math.max(4, (columns + 3) / 4 * 4); ; order += 4) {
      for (int core = order; core % 4 == 0; core /= 2) {
        if (Primes.isPrime(core - 1)) {
          return new Hadamard(core, order);
        }
      }
    }
  }

  int order() {
    return order;
  }

  int entry(int row, int column) {
    int sign = Integer.bitCount((row / core) & (column / core)) % 2 == 0 ? 1 : -1;
    int i = row % core;
    int j = column % core;
    return i == 0 || j == 0 || square[Math.floorMod(j - i, core - 1)] ? sign : -sign;
  }
}
