package org.counterweight.cli.export;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;

/**
 * Writes a step's options as the settings of its node. The key is the option's name in camel case.
 * A nested option is flattened, and a pair of bounds becomes {@code ...Lower} and {@code ...Upper}.
 */
final class NodeSettings {
  private static final Pattern HYPHEN = Pattern.compile("-(\\p{Ll})");

  private final NodeKind node;
  private final Config model = new Config();

  private NodeSettings(NodeKind node) {
    this.node = node;
  }

  /** The settings for options that are no tables. */
  static Config of(NodeKind node, Map<String, Object> options) {
    NodeSettings settings = new NodeSettings(node);
    options.forEach(settings::add);
    return settings.model;
  }

  static String key(String option) {
    return HYPHEN.matcher(option).replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
  }

  private void add(String option, Object value) {
    NodeKind.Storage storage = node.settings().get(key(option));
    if (storage != null) {
      store(key(option), storage, texts(value));
    } else if (value instanceof Map<?, ?> nested) {
      if (nested.isEmpty()) {
        throw Options.fault(
            option,
            "it is empty, which the node "
                + node.name()
                + " would take as not set. Name a variable in it, or for estimated-totals the"
                + " 'step'.");
      }
      nested.forEach((part, inner) -> add(option + "-" + part, inner));
    } else if (node.settings().containsKey(key(option + "-lower")) && texts(value).size() == 2) {
      addBound(option + "-lower", texts(value).get(0));
      addBound(option + "-upper", texts(value).get(1));
    } else {
      throw Options.fault(
          option,
          "the node " + node.name() + " has no such setting. Remove it to export the plan.");
    }
  }

  /** A side that is no finite number is open. */
  private void addBound(String option, String text) {
    if (!Double.isNaN(NumberText.parse(text))) {
      add(option, text);
    }
  }

  private void store(String key, NodeKind.Storage storage, List<String> texts) {
    String text = texts.isEmpty() ? "" : texts.get(0);
    double number = NumberText.parse(text);
    switch (storage) {
      case TEXT -> model.text(key, text);
      case TEXTS -> model.texts(key, texts);
      case CHOICE -> model.text(key, text.toUpperCase(Locale.ROOT).replace('-', '_'));
      case FLAG -> model.flag(key, Table.flagValue(text) == 1);
      case WHOLE -> model.whole(key, (int) number);
      case NUMBER -> model.number(key, number);
      case OPTIONAL_WHOLE -> model.whole(key, (int) number).flag(key + "_is_present", true);
      case OPTIONAL_NUMBER -> model.number(key, number).flag(key + "_is_present", true);
      case RATIOS -> model.with(key, ratios(texts));
    }
  }

  private static Config ratios(List<String> texts) {
    Config ratios = new Config();
    for (int i = 0; i < texts.size(); i++) {
      String ratio = texts.get(i);
      int slash = ratio.indexOf('/');
      ratios.with(
          Integer.toString(i),
          new Config()
              .text("numerator", ratio.substring(0, slash).strip())
              .text("denominator", ratio.substring(slash + 1).strip()));
    }
    return ratios;
  }

  private static List<String> texts(Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of(value);
    return items.stream().map(Options::textOf).toList();
  }
}
