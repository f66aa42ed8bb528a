package org.counterweight.core.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.counterweight.core.table.Groups;
import org.junit.jupiter.api.Test;

class KernelTest {
  private static final int ROWS = 14;

  /** A kernel with a term of each kind, and the same as a full matrix. */
  private record Both(Kernel kernel, double[][] matrix) {}

  private static Both random(Random random) {
    double[] diagonal = random.doubles(ROWS).toArray();
    double[] scale = random.doubles(ROWS).toArray();
    Groups groups = new Groups(random.ints(ROWS, -1, 3).toArray(), 3);
    Groups units = new Groups(random.ints(ROWS, -1, 4).toArray(), 4);
    double[] ofGroup = random.doubles(3).toArray();
    double[][] ofPair = new double[4][4];
    int[] first = {0, 3, 1};
    int[] second = {1, 0, 2};
    double[] coefficients = random.doubles(3).toArray();
    for (int i = 0; i < 3; i++) {
      ofPair[first[i]][second[i]] = coefficients[i];
      ofPair[second[i]][first[i]] = coefficients[i];
    }
    double[][] matrix = new double[ROWS][ROWS];
    for (int k = 0; k < ROWS; k++) {
      for (int l = 0; l < ROWS; l++) {
        matrix[k][l] =
            (k == l ? diagonal[k] : 0)
                + 0.5 * scale[k] * scale[l]
                + (groups.ids()[k] >= 0 && groups.ids()[k] == groups.ids()[l]
                    ? ofGroup[groups.ids()[k]]
                    : 0)
                + (units.ids()[k] >= 0 && units.ids()[l] >= 0
                    ? ofPair[units.ids()[k]][units.ids()[l]]
                    : 0);
      }
    }
    return new Both(
        Kernel.ofRows(ROWS, k -> diagonal[k])
            .plus(Kernel.ofSquaredSum(0.5, scale))
            .plus(Kernel.ofGroups(groups, ofGroup))
            .plus(Kernel.ofPairs(units, first, second, coefficients)),
        matrix);
  }

  @Property(tries = 40, seed = "1")
  void productsEqualThoseOfTheFullMatrices(@ForAll long seed) {
    Random random = new Random(seed);
    Both a = random(random);
    Both b = random(random);
    Both c = random(random);
    double[] z = random.doubles(ROWS, -1, 2).toArray();
    double expected = 0;
    for (int k = 0; k < ROWS; k++) {
      for (int l = 0; l < ROWS; l++) {
        expected += a.matrix[k][l] * (1 - b.matrix[k][l]) * c.matrix[k][l] * z[k] * z[l];
      }
    }
    assertThat(a.kernel.timesComplementOf(b.kernel).times(c.kernel).quadraticForm(z))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void aLargeCommonValueCostsNoDigits() {
    Kernel kernel =
        Kernel.simpleRandom(Groups.single(3, k -> true), null, new int[] {3}, new double[] {1});
    assertThat(kernel.quadraticForm(new double[] {1e9 - 1, 1e9, 1e9 + 1})).isEqualTo(3);
  }
}
