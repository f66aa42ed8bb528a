package org.counterweight.core.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;

class ShrinkageTest {
  @Test
  void matchesTheExactIntegrals() {
    Table expected = Surveys.resource("shrinkage-expected");
    assertThat(expected.rowCount()).isEqualTo(72);
    for (int k = 0; k < expected.rowCount(); k++) {
      double beta = expected.numbers("beta")[k];
      double tolerance = beta == Math.rint(beta) ? 1e-10 : 1e-6;
      Shrinkage found = Shrinkage.at(beta, expected.numbers("delta")[k]);
      assertThat(found.bias()).isCloseTo(expected.numbers("B")[k], within(tolerance));
      assertThat(found.variance()).isCloseTo(expected.numbers("V")[k], within(tolerance));
      assertThat(found.meanSquare()).isCloseTo(expected.numbers("M")[k], within(tolerance));
    }
  }

  @Test
  void theBiasIsOddAndTheErrorEven() {
    Shrinkage above = Shrinkage.at(1.5, 0.7);
    assertThat(Shrinkage.at(1.5, -0.7)).isEqualTo(new Shrinkage(-above.bias(), above.meanSquare()));
  }

  @Test
  void aHugeDifferenceIsLeftAloneWithoutCancellation() {
    Shrinkage far = Shrinkage.at(1, 1e13);
    assertThat(far.bias()).isCloseTo(0, within(1e-12));
    assertThat(far.meanSquare()).isCloseTo(1, within(1e-12));
  }
}
