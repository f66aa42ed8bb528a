package org.counterweight.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;

class HistoryTest {
  /** As release 1.0 stored it. Every later release must open it: add to this, never edit it. */
  private static final String VERSION_1 =
      """
      version: 1
      steps:
        - design:
            weight: w
            strata: [region]
            sampling: fixed-size
            single-unit-strata: fail
        - post-stratify:
            totals:
              - {sex: 01, total: 30}
              - {sex: 1, total: 45.5}
      checks:
        rows: 4
        digest: d76b79b08cf73230
        columns: [e65f1614f1b9ed0c, 8c16a17fbf313e82, 5f019b700c2159d8]
      """;

  private static final Table DATA =
      Samples.csv(
          """
          region,sex,w,final
          north,01,10,10
          north,1,10,15.166666666666666
          south,01,20,20
          south,1,20,30.333333333333332\
          """);

  private static Run redo(Table data) {
    return History.parse(VERSION_1).redo(data, "final", Progress.NONE);
  }

  private static Table withText(String name, String... values) {
    return Samples.without(DATA, name).with(List.of(Column.ofText(name, List.of(values))));
  }

  @Test
  void versionOneOpensAndIsWrittenTheSame() {
    assertThat(redo(DATA).history().orElseThrow().text()).isEqualTo(VERSION_1);
  }

  @Test
  void sortingAndAddingColumnsDoNoHarm() {
    Table changed = Samples.with(Samples.rows(DATA, new int[] {2, 0, 3, 1}), "extra", k -> k);
    assertThat(redo(changed).chain().weights())
        .containsExactly(changed.numbers("final"), within(1e-12));
  }

  @Test
  void eachChangeIsRefusedByName() {
    assertThatThrownBy(() -> redo(Samples.rows(DATA, new int[] {0, 1, 2})))
        .hasMessageContainingAll("3 rows", "filtered", "'by'");
    assertThatThrownBy(() -> redo(Samples.rows(DATA, new int[] {0, 1, 2, 3, 3})))
        .hasMessageContaining("Rows were added");
    assertThatThrownBy(() -> redo(Samples.without(DATA, "region")))
        .hasMessageContainingAll("'region'", "renamed or dropped");
    assertThatThrownBy(() -> redo(withText("region", "north", "south", "south", "south")))
        .hasMessageContaining("in the column 'region'");
    assertThatThrownBy(() -> redo(withText("region", "south", "north", "north", "south")))
        .hasMessageContaining("moved between rows");
    assertThatThrownBy(() -> redo(withText("final", "10", "15.17", "20", "30.33")))
        .hasMessageContainingAll("row 2", "weight was changed");
  }

  @Test
  void aLaterVersionAsksForALaterRelease() {
    assertThatThrownBy(() -> History.parse(VERSION_1.replace("version: 1", "version: 2")))
        .hasMessageContaining("Install a newer");
  }

  @Property(tries = 300, seed = "1")
  void anyLabelAndNumberSurviveTheText(
      @ForAll @StringLength(min = 1, max = 12) String label, @ForAll long bits) {
    double total = Double.longBitsToDouble(bits >>> 2);
    Table totals =
        Table.of(
            List.of(
                Column.ofText("cell " + label, List.of(label)),
                Column.ofNumbers("total", new double[] {total})));
    Plan plan =
        new Plan(
            label,
            Map.of(),
            List.of(
                PlanStep.of("design", Map.of()),
                PlanStep.of("post-stratify", Map.of("totals", totals))));
    Plan read = PlanFormat.read(PlanFormat.write(plan), TableSource.NONE);
    Table back = (Table) read.steps().get(1).options().get("totals");
    assertThat(read.data()).isEqualTo(label);
    assertThat(back.categories("cell " + label).labels()).containsExactly(label);
    assertThat(back.numbers("total")).containsExactly(total);
  }

  @Property(tries = 500, seed = "1")
  void aDamagedHistoryIsRefusedOrGivesTheSameWeights(
      @ForAll @IntRange(max = 100_000) int place,
      @ForAll @IntRange(min = 9, max = 126) int character) {
    int at = place % VERSION_1.length();
    String damaged = VERSION_1.substring(0, at) + (char) character + VERSION_1.substring(at + 1);
    double[] weights;
    try {
      weights = History.parse(damaged).redo(DATA, "final", Progress.NONE).chain().weights();
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("Exception");
      return;
    }
    assertThat(weights).containsExactly(DATA.numbers("final"), within(1e-6));
  }
}
