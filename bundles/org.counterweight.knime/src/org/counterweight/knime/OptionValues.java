package org.counterweight.knime;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The values of a dialog and its ports, under their names in a plan. */
public final class OptionValues {
  private final Map<String, Object> values;

  OptionValues(Map<String, Object> values) {
    this.values = values;
  }

  public boolean has(String name) {
    Object value = values.get(name);
    return value != null && !value.equals("") && !value.equals(List.of());
  }

  public void put(String name, Object value) {
    values.put(name, value);
  }

  /** Leaves out options, if they do not apply. */
  public void dropIf(boolean hidden, String... names) {
    if (hidden) {
      Arrays.stream(names).forEach(values::remove);
    }
  }

  /** Joins NAME-lower and NAME-upper into the pair NAME. A side that is not set is empty. */
  public void pair(String name) {
    boolean given = has(name + "-lower") || has(name + "-upper");
    List<Object> pair = List.of(take(name + "-lower"), take(name + "-upper"));
    if (given) {
      values.put(name, pair);
    }
  }

  /** Joins those of the options NAME-PART that are set into the map NAME. */
  public void nest(String name, String... parts) {
    Map<String, Object> nested = new LinkedHashMap<>();
    for (String part : parts) {
      boolean given = has(name + "-" + part);
      Object value = take(name + "-" + part);
      if (given) {
        nested.put(part, value);
      }
    }
    values.put(name, nested.isEmpty() ? "" : nested);
  }

  private Object take(String name) {
    return Objects.requireNonNull(values.remove(name), name);
  }
}
