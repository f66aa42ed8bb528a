package org.counterweight.core.plan;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.counterweight.core.step.Options;
import org.jspecify.annotations.Nullable;

/** Writes texts, lists and maps as YAML on one line, in a way that {@link YamlText} reads back. */
final class YamlLine {
  private static final Pattern PLAIN = Pattern.compile("(?:-(?=\\d))?\\w[\\w./+-]*");

  private YamlLine() {}

  static String of(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(e -> of(e.getKey()) + ": " + of(e.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(YamlLine::of).collect(Collectors.joining(", ", "[", "]"));
    }
    String text = value == null ? "" : Options.textOf(value);
    if (PLAIN.matcher(text).matches() && !text.equals("null")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
              } else if ((c >= ' ' && c <= '~')
                  || (Character.isBmpCodePoint(c) && Character.isLetterOrDigit(c))) {
                quoted.appendCodePoint(c);
              } else {
                quoted.append(
                    Character.isBmpCodePoint(c) ? "\\u%04x".formatted(c) : "\\U%08x".formatted(c));
              }
            });
    return quoted.append('"').toString();
  }
}
