package org.counterweight.core.table;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column held as doubles. */
final class NumberColumn implements Column {
  private final String name;
  private final Type type;
  private final double[] values;
  private @Nullable Categories categories;

  NumberColumn(String name, Type type, double[] values) {
    this.name = name;
    this.type = type;
    this.values = values;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double[] numbers() {
    return values;
  }

  @Override
  public synchronized Categories categories() {
    if (categories == null) {
      Map<Double, Integer> dictionary = new LinkedHashMap<>();
      int[] codes = new int[values.length];
      for (int k = 0; k < codes.length; k++) {
        // Adding 0 turns -0 into 0.
        codes[k] =
            Double.isNaN(values[k])
                ? Categories.MISSING
                : dictionary.computeIfAbsent(values[k] + 0.0, v -> dictionary.size());
      }
      categories =
          Categories.of(codes, dictionary.keySet().stream().map(NumberText::format).toList());
    }
    return categories;
  }
}
