package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The options of one step, as a plan or a node gives them.
 *
 * <p>A value is text, a number, a boolean, a {@link Table}, or a list or map of those. Null, empty
 * text and an empty list count as absent, and a single value stands for a list of one. Reading an
 * option records its value, or the default, and the columns that it names.
 */
public final class Options {
  private final Map<String, Object> given = new LinkedHashMap<>();
  private final List<String> known;
  private final TableSource source;
  private final Map<String, Object> resolved = new HashMap<>();
  private final Set<ColumnUse> used;

  /** Refuses a name that is not known. */
  public Options(Map<?, ?> values, List<String> known, TableSource source) {
    this(values, known, source, new LinkedHashSet<>());
  }

  private Options(Map<?, ?> values, List<String> known, TableSource source, Set<ColumnUse> used) {
    this.known = known;
    this.source = source;
    this.used = used;
    values.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          if (!known.contains(name)) {
            throw new InputException(
                "there is no option " + Wording.quote(name) + ". " + Names.suggest(name, known));
          }
          if (value != null && !value.equals("") && !value.equals(List.of())) {
            given.put(name, value);
          }
        });
  }

  public boolean has(String name) {
    if (!known.contains(name)) {
      throw new IllegalArgumentException("the step's kind does not list the option " + name);
    }
    return given.containsKey(name);
  }

  /** Refuses the step if the option is absent, and says what it is for. */
  public void require(String name, String meaning) {
    if (!has(name)) {
      throw new InputException("the option '" + name + "' is missing. Set it to " + meaning + ".");
    }
  }

  /** Refuses the step if both options are present. */
  public void exclude(String one, String other) {
    if (has(one) && has(other)) {
      throw new InputException(
          "the options '%s' and '%s' exclude each other. Remove one.".formatted(one, other));
    }
  }

  /** The refusal of an option's value. */
  public static InputException fault(String name, String problem) {
    return new InputException("option '" + name + "': " + problem);
  }

  /** The value as given, recorded as it is. For an option whose shape no other method reads. */
  public @Nullable Object raw(String name) {
    return has(name) ? record(name, Objects.requireNonNull(given.get(name))) : null;
  }

  public List<String> texts(String name) {
    Object value = raw(name);
    if (value == null) {
      return List.of();
    }
    List<String> texts = new ArrayList<>();
    for (Object item : value instanceof List<?> list ? list : List.of(value)) {
      if (item == null
          || item instanceof Map<?, ?>
          || item instanceof List<?>
          || item instanceof Table) {
        throw fault(
            name,
            "it takes plain values. Write one, or a list such as [a, b]; quote a value that holds a"
                + " colon.");
      }
      texts.add(textOf(item));
    }
    return record(name, List.copyOf(texts));
  }

  public @Nullable String text(String name) {
    List<String> texts = texts(name);
    if (texts.size() > 1) {
      throw fault(name, "it takes one value, and has " + texts.size() + ". Keep one.");
    }
    return texts.isEmpty() ? null : record(name, texts.get(0));
  }

  /** An optional column of the sample. */
  public @Nullable String column(String name, ColumnUse.As as) {
    String column = text(name);
    if (column != null) {
      use(column, as);
    }
    return column;
  }

  /** A required column of the sample; the meaning completes "Set it to". */
  public String column(String name, ColumnUse.As as, String meaning) {
    require(name, meaning);
    return Objects.requireNonNull(column(name, as));
  }

  /** Distinct columns of the sample. */
  public List<String> columns(String name, ColumnUse.As as) {
    List<String> columns = texts(name);
    Set<String> seen = new HashSet<>();
    for (String column : columns) {
      if (!seen.add(column)) {
        throw fault(name, Wording.quote(column) + " is named twice. Name it once.");
      }
      use(column, as);
    }
    return columns;
  }

  /** Records a column of the sample that the step reads, named in a table or inside a value. */
  public void use(String column, ColumnUse.As as) {
    used.add(new ColumnUse(column, as));
  }

  /** Records a column that the step reads only if the sample has it. Not for steps in a history. */
  public void useIfPresent(String column, ColumnUse.As as) {
    used.add(new ColumnUse(column, as, true));
  }

  /** Numbers that must be valid; the rule completes "must be", as in "above 0". */
  public List<Double> numbers(String name, DoublePredicate valid, String rule) {
    List<Double> numbers = new ArrayList<>();
    for (String text : texts(name)) {
      double value = NumberText.parse(text);
      if (Double.isNaN(value)) {
        throw fault(
            name,
            Wording.quote(text)
                + " is not a number. Write it with a decimal point and no grouping, as in 1200.5.");
      }
      if (!valid.test(value)) {
        throw fault(name, "it is " + text + ", but must be " + rule + ".");
      }
      numbers.add(value);
    }
    return List.copyOf(numbers);
  }

  /** One number. A fallback that is NaN or infinite means "not set", and is not recorded. */
  public double number(String name, double fallback, DoublePredicate valid, String rule) {
    List<Double> numbers = numbers(name, valid, rule);
    if (text(name) != null) {
      return numbers.get(0);
    }
    if (Double.isFinite(fallback)) {
      record(name, NumberText.format(fallback));
    }
    return fallback;
  }

  /** A whole number within bounds. A fallback outside them means "not set", and is not recorded. */
  public int whole(String name, int fallback, int least, int most) {
    if (!has(name) && (fallback < least || fallback > most)) {
      return fallback;
    }
    return (int)
        number(
            name,
            fallback,
            v -> v == Math.rint(v) && v >= least && v <= most,
            "a whole number from " + least + " to " + most);
  }

  public boolean flag(String name, boolean fallback) {
    String text = text(name);
    double value = text == null ? (fallback ? 1 : 0) : Table.flagValue(text);
    if (value != 0 && value != 1) {
      throw fault(
          name, "it must be true or false, not " + Wording.quote(String.valueOf(text)) + ".");
    }
    record(name, Boolean.toString(value == 1));
    return value == 1;
  }

  /** One of an enum's constants, spelt in lower case with hyphens. */
  public <E extends Enum<E>> E choice(String name, E fallback) {
    String text = Objects.requireNonNullElse(text(name), spelling(fallback));
    List<String> choices = new ArrayList<>();
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      if (spelling(constant).equals(Names.fold(text))) {
        record(name, spelling(constant));
        return constant;
      }
      choices.add(spelling(constant));
    }
    throw fault(name, Wording.quote(text) + " is not a choice. " + Names.suggest(text, choices));
  }

  /** An enum's constant as plans spell it. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * An optional table. The columns listed here get exactly these names, where they are present.
   * Those in {@code numbers} are held as numbers, and all others as text.
   */
  public @Nullable Table table(String name, List<String> texts, List<String> numbers) {
    Object value = raw(name);
    try {
      return value == null ? null : record(name, OptionTables.read(value, source, texts, numbers));
    } catch (InputException e) {
      throw e.in("table '" + name + "'");
    }
  }

  /** The options inside a map-valued option, or null if it is absent. */
  public @Nullable Options nested(String name, List<String> names) {
    Object value = raw(name);
    if (value == null) {
      return null;
    }
    if (!(value instanceof Map<?, ?> map)) {
      throw fault(
          name, "it takes options of its own. Write {" + String.join(": ..., ", names) + ": ...}.");
    }
    try {
      return record(name, new Options(map, names, source, used));
    } catch (InputException e) {
      throw e.in("option '" + name + "'");
    }
  }

  /** The options that were read, with defaults: texts, tables, and lists and maps of texts. */
  public Map<String, Object> resolved() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String name : known) {
      Object value = resolved.get(name);
      if (value != null) {
        values.put(name, value instanceof Options inner ? inner.resolved() : value);
      } else if (given.containsKey(name)) {
        throw fault(name, "it does not apply together with the step's other options. Remove it.");
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** The columns of the sample that the options name. */
  public List<ColumnUse> used() {
    return List.copyOf(used);
  }

  /** A single value as text. */
  public static String textOf(Object value) {
    return value instanceof Double number ? NumberText.format(number) : value.toString();
  }

  private <T> T record(String name, T value) {
    resolved.put(name, value);
    return value;
  }
}
