package org.counterweight.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChainPropertiesTest {
  private static final String ESTIMATE =
      "estimate: {total: y, mean: y, ratio: y/x, proportion: cls, by: [dom, sex]}";

  @Property(tries = 60, seed = "1")
  void theOrderOfRowsDoesNotMatter(@ForAll @IntRange(max = 19) int chain, @ForAll long seed) {
    Table data = Chains.data();
    int[] order = Samples.shuffled(data.rowCount(), seed);
    Run run = Chains.run(data, Chains.all().get(chain), ESTIMATE);
    Run shuffled = Chains.run(Samples.rows(data, order), Chains.all().get(chain), ESTIMATE);
    Samples.assertClose(
        shuffled.chain().weights(), 1e-10, ModelMatrix.gather(run.chain().weights(), order));
    Samples.assertClose(
        shuffled.table("variance").numbers("variance"),
        1e-9,
        run.table("variance").numbers("variance"));
    assertThat(shuffled.history().orElseThrow().text())
        .isEqualTo(run.history().orElseThrow().text());
  }

  @ParameterizedTest
  @MethodSource("org.counterweight.core.testing.Chains#all")
  void thePhasesAddUpToTheSquaredStandardError(List<String> chain) {
    Run run =
        Chains.run(
            Chains.data(), chain, "estimate: {total: y, mean: y, quantile: y, difference: y - x}");
    double[] components = run.table("variance").numbers("variance");
    double[] se = Samples.estimates(run, "se");
    int phases = components.length / se.length;
    for (int i = 0; i < se.length; i++) {
      assertThat(Arrays.stream(components, i * phases, (i + 1) * phases).sum())
          .isCloseTo(se[i] * se[i], withinPercentage(1e-9));
    }
  }

  @ParameterizedTest
  @MethodSource("org.counterweight.core.testing.Chains#all")
  void studyValuesOfRowsWithoutWeightAreNeverRead(List<String> chain) {
    Table data = Chains.data();
    Run full = Chains.run(data, chain, ESTIMATE);
    double[] y = data.numbers("y");
    Run blanked =
        Chains.run(
            Samples.with(data, "y", k -> full.chain().alive()[k] ? y[k] : Double.NaN),
            chain,
            ESTIMATE);
    assertThat(blanked.table("variance").numbers("variance"))
        .containsExactly(full.table("variance").numbers("variance"));
  }

  @ParameterizedTest
  @MethodSource("org.counterweight.core.testing.Chains#all")
  void aHistoryReadsBackAndRedoesItsWeights(List<String> chain) {
    Run run = Chains.run(Chains.data(), chain);
    String text = run.history().orElseThrow().text();
    History history = History.parse(text);
    assertThat(history.text()).isEqualTo(text);
    Table weighted = Chains.data().with(List.of(Column.ofNumbers("final", run.chain().weights())));
    assertThat(history.redo(weighted, "final", Progress.NONE).chain().weights())
        .containsExactly(run.chain().weights());
  }
}
