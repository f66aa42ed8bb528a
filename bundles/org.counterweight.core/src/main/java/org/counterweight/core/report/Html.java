package org.counterweight.core.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/** Writes HTML and SVG. All text and attribute values are escaped here, and nowhere else. */
final class Html {
  private static final Set<String> ENDS_LINE =
      Set.of("head", "section", "div", "p", "h1", "h2", "h3", "li", "tr", "figure", "html");

  private final StringBuilder out = new StringBuilder(1 << 16);
  private final Deque<String> open = new ArrayDeque<>();
  private final Detail detail;

  Html(Detail detail) {
    this.detail = detail;
  }

  Detail detail() {
    return detail;
  }

  /** Opens an element. Attributes come as name, value, name, value; empty ones are left out. */
  Html open(String tag, Object... attributes) {
    start(tag, attributes);
    out.append('>');
    open.push(tag);
    return this;
  }

  Html close() {
    String tag = open.pop();
    out.append("</").append(tag).append(ENDS_LINE.contains(tag) ? ">\n" : ">");
    return this;
  }

  Html element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** A remark in small print. */
  Html note(String text) {
    return element("p", text, "class", "note");
  }

  /** Opens a plot that scales with the page, given the words that stand for it. */
  Html plot(int width, int height, String description) {
    return open("svg", "viewBox", "0 0 " + width + " " + height, "role", "img")
        .element("title", description);
  }

  /** An SVG element without content. */
  Html shape(String tag, Object... attributes) {
    start(tag, attributes);
    out.append("/>");
    return this;
  }

  Html line(String style, double x1, double y1, double x2, double y2) {
    return shape("line", "class", style, "x1", x1, "y1", y1, "x2", x2, "y2", y2);
  }

  Html box(String style, double x, double y, double width, double height) {
    return shape("rect", "class", style, "x", x, "y", y, "width", width, "height", height);
  }

  Html dot(String style, double x, double y, double radius) {
    return shape("circle", "class", style, "cx", x, "cy", y, "r", radius);
  }

  /** Text in a plot. */
  Html words(String style, double x, double y, String text) {
    return element("text", text, "class", style, "x", x, "y", y);
  }

  Html text(String text) {
    return escape(text, detail.sentence);
  }

  /** A name or a category from the user's data. */
  Html label(String text) {
    return escape(text, detail.label);
  }

  /** Constant markup of our own. */
  Html markup(String markup) {
    out.append(markup);
    return this;
  }

  /** A coordinate, to a tenth of a unit. */
  static String coordinate(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  private void start(String tag, Object[] attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      String value =
          attributes[i + 1] instanceof Double number
              ? coordinate(number)
              : attributes[i + 1].toString();
      if (!value.isEmpty()) {
        out.append(' ').append(attributes[i]).append("=\"");
        escape(value, Integer.MAX_VALUE);
        out.append('"');
      }
    }
  }

  private Html escape(String text, int longest) {
    for (int i = 0, written = 0; i < text.length(); written++) {
      if (written == longest) {
        out.append('…');
        break;
      }
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\n', '\r', '\t' -> out.append(' ');
        default -> out.appendCodePoint(isUnfit(c) ? 0xfffd : c);
      }
    }
    return this;
  }

  /** Control codes, halves of a character, and marks that would turn the text after them round. */
  private static boolean isUnfit(int c) {
    return Character.isISOControl(c)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || (c >= 0x202a && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
