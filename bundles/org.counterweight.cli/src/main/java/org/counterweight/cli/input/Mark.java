package org.counterweight.cli.input;

import java.util.Locale;

/** A decimal mark. Where one is the decimal mark, the other can group thousands. */
enum Mark {
  POINT,
  COMMA;

  Mark other() {
    return this == POINT ? COMMA : POINT;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
