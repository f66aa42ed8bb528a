package org.counterweight.core.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches the names that a user typed with the names that exist. */
public final class Names {
  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]+");
  private static final Pattern POINT_ZERO = Pattern.compile("(?<=\\d)[.,]0+$");

  private Names() {}

  /** A name without letter case and stray spaces. */
  public static String fold(String name) {
    return SPACES.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** The index of the name, else of the only one that differs by case or spaces, else -1. */
  public static int indexOf(String wanted, List<String> names) {
    int found = names.indexOf(wanted);
    if (found >= 0) {
      return found;
    }
    String folded = fold(wanted);
    for (int i = 0; i < names.size(); i++) {
      if (fold(names.get(i)).equals(folded)) {
        if (found >= 0) {
          throw new InputException(
              "%s could mean the column %s or %s. Spell it exactly as one of them."
                  .formatted(
                      Wording.quote(wanted),
                      Wording.quote(names.get(found)),
                      Wording.quote(names.get(i))));
        }
        found = i;
      }
    }
    return found;
  }

  /** A sentence that offers the nearest known name, or lists the known names. */
  public static String suggest(String unknown, Collection<String> known) {
    String folded = fold(unknown);
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(folded, fold(name))))
        .filter(name -> distance(folded, fold(name)) <= Math.max(2, folded.length() / 3))
        .map(name -> "Did you mean " + Wording.quote(name) + "?")
        .orElseGet(
            () ->
                known.size() <= 24
                    ? "Choose from: " + String.join(", ", known) + "."
                    : "Choose from: " + Wording.list(List.copyOf(known)) + ".");
  }

  /**
   * A sentence, led by a space, that names a label differing from this one only by case, spaces,
   * leading zeros or a trailing ".0". Empty if there is none.
   */
  public static String nearMatch(String label, Collection<String> others) {
    String loose = loose(label);
    return others.stream()
        .filter(other -> !other.equals(label) && loose(other).equals(loose))
        .findFirst()
        .map(
            other ->
                " %s is a near match of %s: codes are text, so spell them alike."
                    .formatted(Wording.quote(label), Wording.quote(other)))
        .orElse("");
  }

  private static String loose(String label) {
    return POINT_ZERO
        .matcher(fold(label).replace(" ", ""))
        .replaceAll("")
        .replaceFirst("^0+(?=\\d)", "");
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    if (Math.abs(a.length() - b.length()) > 64) {
      return Integer.MAX_VALUE;
    }
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
