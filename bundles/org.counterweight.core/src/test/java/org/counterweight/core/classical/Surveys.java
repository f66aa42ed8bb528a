package org.counterweight.core.classical;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** Small surveys written as text, and the runs of plans on them. */
final class Surveys {
  private Surveys() {}

  /** A table whose lines are separated by white space, and its cells by commas. */
  static Table table(String text) {
    List<String[]> lines =
        List.of(text.strip().split("\\s+", -1)).stream().map(line -> line.split(",", -1)).toList();
    String[] names = lines.get(0);
    return Table.of(
        IntStream.range(0, names.length)
            .mapToObj(i -> Column.ofText(names[i], lines.stream().skip(1).map(l -> l[i]).toList()))
            .toList());
  }

  static Table resource(String name) {
    try (InputStream in = Surveys.class.getResourceAsStream(name + ".csv")) {
      return table(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Run run(Table data, String... steps) {
    String plan = "steps:\n  - " + String.join("\n  - ", steps);
    return Run.of(PlanFormat.read(plan, TableSource.NONE), data, Progress.NONE);
  }

  static String text(Table table, String column, int row) {
    return table.categories(column).text(row);
  }

  /** The number in the only row that has the given label in a key column. */
  static double cell(Table table, String key, String label, String column) {
    int[] rows =
        IntStream.range(0, table.rowCount())
            .filter(k -> text(table, key, k).equals(label))
            .toArray();
    if (rows.length != 1) {
      throw new AssertionError(rows.length + " rows have " + key + "=" + label);
    }
    return table.numbers(column)[rows[0]];
  }

  /** All ways to choose some of the items. */
  static <T> List<List<T>> subsets(List<T> items, int size) {
    List<List<T>> subsets = new ArrayList<>();
    for (int bits = 0; bits < 1 << items.size(); bits++) {
      int chosen = bits;
      if (Integer.bitCount(chosen) == size) {
        subsets.add(
            IntStream.range(0, items.size())
                .filter(i -> (chosen >> i & 1) == 1)
                .mapToObj(items::get)
                .toList());
      }
    }
    return subsets;
  }
}
