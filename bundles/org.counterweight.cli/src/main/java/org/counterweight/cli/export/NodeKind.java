package org.counterweight.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/**
 * The node of a kind of step, as {@code nodes.properties} lists it.
 *
 * @param tables the options that arrive on the ports after the first, in order
 * @param settings how each key of the node's settings is stored
 */
record NodeKind(
    String name, String factory, List<TablePort> tables, Map<String, Storage> settings) {
  /** The node that writes the report, which is no step of a plan. */
  static final String REPORT = "report";

  private static final Properties LISTING = listing();

  /** A port for the table of an option. One that is optional can be removed from the node. */
  record TablePort(String option, boolean optional) {}

  /** The type of a setting. */
  enum Storage {
    TEXT,
    TEXTS,
    CHOICE,
    FLAG,
    WHOLE,
    NUMBER,
    OPTIONAL_WHOLE,
    OPTIONAL_NUMBER,
    RATIOS
  }

  static NodeKind of(String kind) {
    Map<String, Storage> settings = new LinkedHashMap<>();
    for (Storage storage : Storage.values()) {
      String entry = storage.name().toLowerCase(Locale.ROOT).replace('_', '-');
      words(kind + "." + entry).forEach(key -> settings.put(key, storage));
    }
    return new NodeKind(
        required(kind + ".name"),
        required(kind + ".factory"),
        words(kind + ".tables").stream()
            .map(word -> new TablePort(word.replace("?", ""), word.endsWith("?")))
            .toList(),
        settings);
  }

  /** A node's package lies directly below that of its bundle. */
  String bundle() {
    return factory.substring(0, factory.lastIndexOf('.', factory.lastIndexOf('.') - 1));
  }

  boolean takesTable(String option) {
    return tables.stream().anyMatch(port -> port.option().equals(option));
  }

  private static String required(String key) {
    return Objects.requireNonNull(LISTING.getProperty(key), "nodes.properties lacks " + key);
  }

  private static List<String> words(String key) {
    String words = LISTING.getProperty(key, "").strip();
    return words.isEmpty() ? List.of() : List.of(words.split(" +", -1));
  }

  private static Properties listing() {
    try (Reader in =
        new InputStreamReader(
            Objects.requireNonNull(NodeKind.class.getResourceAsStream("nodes.properties")),
            UTF_8)) {
      Properties listing = new Properties();
      listing.load(in);
      return listing;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
