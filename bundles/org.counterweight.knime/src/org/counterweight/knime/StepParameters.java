package org.counterweight.knime;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Table;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;

/**
 * The dialog of a step. Each field with a widget is the plan option of the same name: {@code
 * minRespondents} is {@code min-respondents}. A field's name is also its key in saved workflows, so
 * it must never change, and its default must be the plan's.
 */
public abstract class StepParameters implements NodeParameters {
  /** Leaves out the options that the dialog hides, and joins those that a plan writes as one. */
  protected void arrange(OptionValues options) {}

  /** The option that the table at the first port is the value of, if it is not a sample. */
  protected Optional<String> optionAtFirstPort() {
    return Optional.empty();
  }

  /** The step that the dialog describes, given the tables of its ports by their option names. */
  public final PlanStep step(String kind, Map<String, Table> tables) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Field field : widgets()) {
      try {
        field.setAccessible(true);
        values.put(optionName(field), plain(field.get(this)));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    values.putAll(tables);
    values.remove(ChainParameters.WEIGHT_COLUMN);
    arrange(new OptionValues(values));
    return PlanStep.of(kind, values);
  }

  /** The title in the dialog of each option. */
  final Map<String, String> titles() {
    Map<String, String> titles = new HashMap<>();
    widgets().forEach(f -> titles.put(optionName(f), f.getAnnotation(Widget.class).title()));
    return titles;
  }

  private List<Field> widgets() {
    return Stream.<Class<?>>iterate(getClass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> field.isAnnotationPresent(Widget.class))
        .toList();
  }

  private static String optionName(Field field) {
    return field.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }

  /** A value as a plan gives it. Empty text stands for an option that is not set. */
  private static Object plain(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return plain(optional.orElse(null));
    }
    if (value instanceof Object[] items) {
      return Arrays.stream(items).map(StepParameters::plain).toList();
    }
    if (value instanceof Enum<?> choice) {
      return Options.spelling(choice);
    }
    return value == null ? "" : value;
  }
}
