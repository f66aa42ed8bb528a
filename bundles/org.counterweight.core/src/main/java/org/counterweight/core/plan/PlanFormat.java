package org.counterweight.core.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/** The text of plans. A history is a plan with one more entry, {@code checks}. */
public final class PlanFormat {
  /** The format's version. Every later release reads it. */
  static final int VERSION = 1;

  private static final List<String> KEYS = List.of("version", "data", "input", "steps", "checks");

  private PlanFormat() {}

  /** Reads a plan, and through the source the tables that it names. */
  public static Plan read(String text, TableSource source) {
    return readWithInput(text, input -> source);
  }

  /** Reads a plan whose {@code input} options decide how its tables are read. */
  public static Plan readWithInput(String text, Function<Map<String, String>, TableSource> source) {
    return plan(document(text), source);
  }

  /** The plan as text, with every table in place. */
  public static String write(Plan plan) {
    StringBuilder text = new StringBuilder("version: " + VERSION + "\n");
    if (plan.data() != null) {
      text.append("data: ").append(YamlLine.of(plan.data())).append('\n');
    }
    if (!plan.input().isEmpty()) {
      text.append("input: ").append(YamlLine.of(plan.input())).append('\n');
    }
    text.append("steps:\n");
    for (PlanStep step : plan.steps()) {
      text.append("  - ").append(step.kind().name()).append(":\n");
      step.options()
          .forEach(
              (name, value) -> {
                text.append("      ").append(name).append(':');
                if (value instanceof Table table) {
                  writeRows(table, text);
                } else {
                  text.append(' ').append(YamlLine.of(value)).append('\n');
                }
              });
    }
    return text.toString();
  }

  static Map<?, ?> document(String text) {
    if (!(YamlText.read(text) instanceof Map<?, ?> document)) {
      throw new InputException(
          "this is not a plan. A plan has a line 'data: sample.csv' and a list 'steps:'.");
    }
    Object version = document.get("version");
    if (version != null && !(NumberText.parse(version.toString()) == VERSION)) {
      throw new InputException(
          "the format version is %s, and this release reads version %d. Install a newer Counterweight, or correct 'version'."
              .formatted(Wording.quote(version.toString()), VERSION));
    }
    for (Object key : document.keySet()) {
      if (!KEYS.contains(key.toString())) {
        throw new InputException(
            "a plan has no entry "
                + Wording.quote(key.toString())
                + ". "
                + Names.suggest(key.toString(), KEYS));
      }
    }
    return document;
  }

  static Plan plan(Map<?, ?> document, Function<Map<String, String>, TableSource> sourceOf) {
    Object data = document.get("data");
    if (data != null && !(data instanceof String)) {
      throw new InputException("'data' must be the path of one file, as in 'data: sample.csv'.");
    }
    Map<String, String> input = input(document.get("input"));
    if (!(document.get("steps") instanceof List<?> items) || items.isEmpty()) {
      throw new InputException(
          "the plan has no steps. List them under 'steps:', each beginning with '- '.");
    }

    TableSource source = sourceOf.apply(input);
    List<PlanStep> steps = new ArrayList<>();
    for (Object item : items) {
      steps.add(
          step(item instanceof String kind ? Map.of(kind, "") : item, steps.size() + 1, source));
    }
    return new Plan(data instanceof String path && !path.isEmpty() ? path : null, input, steps);
  }

  private static Map<String, String> input(@Nullable Object value) {
    Map<String, String> input = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map
        && map.values().stream().allMatch(String.class::isInstance)) {
      map.forEach((name, option) -> input.put(name.toString(), option.toString()));
    } else if (value != null && !value.equals("")) {
      throw new InputException(
          "'input' takes options with plain values, as in 'input: {decimal: comma}'.");
    }
    return Collections.unmodifiableMap(input);
  }

  private static PlanStep step(Object item, int position, TableSource source) {
    if (!(item instanceof Map<?, ?> map) || map.size() != 1) {
      throw new InputException(
          "Step "
              + position
              + ": write one name with its options, as in '- design: {weight: w}'. Options on lines"
              + " of their own are indented further than the name.");
    }
    Map.Entry<?, ?> entry = map.entrySet().iterator().next();
    try {
      if (!((entry.getValue().equals("") ? Map.of() : entry.getValue())
          instanceof Map<?, ?> options)) {
        throw new InputException("its options need names. Write them as {option: value, ...}.");
      }
      return PlanStep.of(entry.getKey().toString(), options, source);
    } catch (InputException e) {
      throw e.in("Step " + position + " (" + entry.getKey() + ")");
    }
  }

  private static void writeRows(Table table, StringBuilder text) {
    text.append(
        table.rowCount() == 0 ? " " + YamlLine.of(Map.of("columns", table.names())) + "\n" : "\n");
    for (int k = 0; k < table.rowCount(); k++) {
      Map<String, String> row = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        row.put(column.name(), column.categories().text(k));
      }
      text.append("        - ").append(YamlLine.of(row)).append('\n');
    }
  }
}
