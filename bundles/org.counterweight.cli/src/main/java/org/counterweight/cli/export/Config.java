package org.counterweight.cli.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tree of typed settings, in the XML that KNIME stores workflows and nodes in. */
final class Config {
  private record Entry(String type, @Nullable String value) {}

  private final Map<String, Object> entries = new LinkedHashMap<>();

  Config text(String key, String value) {
    return put(key, "xstring", value);
  }

  /** A text that KNIME expects to find, and to be null. */
  Config absent(String key) {
    return put(key, "xstring", null);
  }

  Config whole(String key, int value) {
    return put(key, "xint", Integer.toString(value));
  }

  Config wide(String key, long value) {
    return put(key, "xlong", Long.toString(value));
  }

  Config number(String key, double value) {
    return put(key, "xdouble", Double.toString(value));
  }

  Config flag(String key, boolean value) {
    return put(key, "xboolean", Boolean.toString(value));
  }

  Config texts(String key, List<String> values) {
    Config array = new Config().whole("array-size", values.size());
    for (int i = 0; i < values.size(); i++) {
      array.text(Integer.toString(i), values.get(i));
    }
    return with(key, array);
  }

  Config wholes(String key, int... values) {
    Config array = new Config().whole("array-size", values.length);
    for (int i = 0; i < values.length; i++) {
      array.whole(Integer.toString(i), values[i]);
    }
    return with(key, array);
  }

  Config with(String key, Config child) {
    entries.put(key, child);
    return this;
  }

  /** The file of the given name. */
  String xml(String fileName) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<config xmlns=\"http://www.knime.org/2008/09/XMLConfig\" key=\"")
        .append(escape(fileName))
        .append("\">\n");
    appendEntries(xml, "  ");
    return xml.append("</config>\n").toString();
  }

  private Config put(String key, String type, @Nullable String value) {
    entries.put(key, new Entry(type, value));
    return this;
  }

  private void appendEntries(StringBuilder xml, String indent) {
    entries.forEach(
        (key, item) -> {
          xml.append(indent);
          if (item instanceof Entry entry) {
            String value = entry.value();
            xml.append("<entry key=\"").append(escape(key));
            xml.append("\" type=\"").append(entry.type());
            xml.append(
                value == null ? "\" isnull=\"true\" value=\"" : "\" value=\"" + escape(value));
            xml.append("\"/>\n");
          } else {
            xml.append("<config key=\"").append(escape(key)).append("\">\n");
            ((Config) item).appendEntries(xml, indent + "  ");
            xml.append(indent).append("</config>\n");
          }
        });
  }

  /** KNIME spells a character that XML cannot hold as %% and five digits. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == '%' || c >= 0xFFFE) {
        escaped.append(String.format(Locale.ROOT, "%%%%%05d", (int) c));
      } else if ("<>&\"".indexOf(c) >= 0) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
