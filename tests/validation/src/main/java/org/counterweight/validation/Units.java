package org.counterweight.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** A population or a sample being put together: numeric columns, with whole numbers as codes. */
final class Units {
  private final int count;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  Units(int count) {
    this.count = count;
  }

  int count() {
    return count;
  }

  double[] get(String name) {
    return Objects.requireNonNull(columns.get(name), name);
  }

  /** Adds or replaces a column. The values are asked for in the order of the rows. */
  double[] put(String name, IntToDoubleFunction value) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = value.applyAsDouble(k);
    }
    columns.put(name, values);
    return values;
  }

  /** Adds a yes/no column, and gives the rows that say yes. */
  IntPredicate mark(String name, IntPredicate condition) {
    double[] values = put(name, k -> condition.test(k) ? 1 : 0);
    return k -> values[k] == 1;
  }

  /** Empties the cells that fieldwork would not have filled. */
  void observeOnly(IntPredicate observed, String... names) {
    for (String name : names) {
      double[] values = get(name);
      put(name, k -> observed.test(k) ? values[k] : Double.NaN);
    }
  }

  int[] rows(IntPredicate chosen) {
    return IntStream.range(0, count).filter(chosen).toArray();
  }

  Units select(int[] rows) {
    Units selected = new Units(rows.length);
    columns.forEach((name, values) -> selected.put(name, i -> values[rows[i]]));
    return selected;
  }

  Table table() {
    return Table.of(
        columns.entrySet().stream().map(c -> Column.ofNumbers(c.getKey(), c.getValue())).toList());
  }
}
