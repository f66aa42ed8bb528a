package org.counterweight.cli.input;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about reading one file. Whatever is null is found from the file.
 *
 * @param decimal the decimal mark said for this file alone
 * @param generalDecimal the decimal mark said for all files
 * @param headerLine counted from 1
 */
record ReadOptions(
    @Nullable Mark decimal,
    @Nullable Mark generalDecimal,
    @Nullable Character separator,
    @Nullable Charset encoding,
    @Nullable Integer headerLine) {

  static final ReadOptions NONE = new ReadOptions(null, null, null, null, null);

  private static final List<String> NAMES =
      List.of("decimal", "separator", "encoding", "header-line");

  /** Checks all the options, and takes those for the file: {@code NAME} or {@code FILE/NAME}. */
  static ReadOptions of(Map<String, String> options, String file) {
    Map<String, String> general = new HashMap<>();
    Map<String, String> own = new HashMap<>();
    options.forEach(
        (key, value) -> {
          String name = key.substring(key.lastIndexOf('/') + 1);
          if (!NAMES.contains(name)) {
            throw new InputException(
                "'input' has no option " + Wording.quote(name) + ". " + Names.suggest(name, NAMES));
          }
          var unused = parse(Map.of(name, value), null);
          if (key.equals(name)) {
            general.put(name, value);
          } else if (fileOf(key).equals(file)) {
            own.put(name, value);
          }
        });
    String generalDecimal = general.remove("decimal");
    general.putAll(own);
    return parse(general, generalDecimal);
  }

  /** The name of the file that a key is for, without folders. Empty if it is for all files. */
  static String fileOf(String key) {
    String path = key.substring(0, Math.max(0, key.lastIndexOf('/')));
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** How a message tells the user to set an option for one file. */
  static String advice(String file, String name, String value) {
    return "'input: {%s/%s: %s}' in the plan, or --%s %s".formatted(file, name, value, name, value);
  }

  private static ReadOptions parse(Map<String, String> values, @Nullable String generalDecimal) {
    String decimal = values.get("decimal");
    String separator = values.get("separator");
    String encoding = values.get("encoding");
    String line = values.get("header-line");
    return new ReadOptions(
        decimal == null ? null : mark(decimal),
        generalDecimal == null ? null : mark(generalDecimal),
        separator == null ? null : separator(separator),
        encoding == null ? null : charset(encoding),
        line == null ? null : line(line));
  }

  private static Mark mark(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "point", "." -> Mark.POINT;
      case "comma", "," -> Mark.COMMA;
      default -> throw fault("decimal", value, "Choose point or comma.");
    };
  }

  private static Character separator(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "comma", "," -> ',';
      case "semicolon", ";" -> ';';
      case "tab", "\t" -> '\t';
      case "pipe", "|" -> '|';
      default -> throw fault("separator", value, "Choose comma, semicolon, tab or pipe.");
    };
  }

  private static Charset charset(String value) {
    try {
      return Charset.forName(value);
    } catch (IllegalArgumentException e) {
      throw fault("encoding", value, "Name one such as utf-8, windows-1252 or shift_jis.");
    }
  }

  private static Integer line(String value) {
    if (!value.matches("[1-9]\\d{0,3}")) {
      throw fault("header-line", value, "Give the number of a line, from 1 to 9999.");
    }
    return Integer.valueOf(value);
  }

  private static InputException fault(String name, String value, String remedy) {
    return new InputException(
        "the input option '%s' cannot be %s. %s".formatted(name, Wording.quote(value), remedy));
  }
}
