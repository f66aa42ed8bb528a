package org.counterweight.core.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void labelsAreInNaturalOrder() {
    List<String> labels = List.of("-3", "01", "1", "2.5", "10", "5-9", "10-14", "a2", "a10", "b");
    List<String> shuffled =
        Arrays.stream(Samples.shuffled(labels.size(), 1)).mapToObj(labels::get).toList();
    assertThat(Column.ofText("c", shuffled).categories().labels()).isEqualTo(labels);
  }

  @Test
  void aWordAmongNumbersIsRefusedWithItsPlace() {
    assertThat(Samples.csv("y\n1\nNA\n.\n-2e1").numbers("y"))
        .containsExactly(1, Double.NaN, Double.NaN, -20);
    assertThatThrownBy(() -> Samples.csv("y\n1\n1d").numbers("y"))
        .hasMessageStartingWith("row 2, column 'y': '1d' is not a number");
  }

  @Test
  void aNameMayDifferByCaseAndSpacesUnlessThatIsAmbiguous() {
    assertThat(Samples.csv(" Net  Income\n4").numbers("net income")).containsExactly(4);
    assertThatThrownBy(() -> Samples.csv("Age,AGE\n1,2").numbers("age"))
        .hasMessageContaining("could mean");
  }

  @Property(tries = 60, seed = "1")
  void crossedGroupsAreNumberedInTheOrderOfTheirPairs(@ForAll long seed, @ForAll boolean sparse) {
    Random random = new Random(seed);
    int count = sparse ? 60 : 4;
    int[] a = random.ints(200, -1, count).toArray();
    int[] b = random.ints(200, -1, count).toArray();
    int[] keys =
        IntStream.range(0, 200).map(k -> a[k] < 0 || b[k] < 0 ? -1 : a[k] * count + b[k]).toArray();
    int[] present = Arrays.stream(keys).filter(key -> key >= 0).distinct().sorted().toArray();
    assertThat(new Groups(a, count).cross(new Groups(b, count)).ids())
        .containsExactly(
            Arrays.stream(keys)
                .map(key -> key < 0 ? -1 : Arrays.binarySearch(present, key))
                .toArray());
  }
}
