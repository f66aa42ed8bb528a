package org.counterweight.core.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A categorical column: one code a row, and a dictionary of labels.
 *
 * <p>Codes follow the natural order of the labels, so nothing depends on the order of the rows.
 * Numbers come first, by value; within other labels, runs of digits compare as numbers.
 */
public final class Categories {
  /** The code of an empty cell. */
  public static final int MISSING = -1;

  private final int[] codes;
  private final List<String> labels;

  private Categories(int[] codes, List<String> labels) {
    this.codes = codes;
    this.labels = labels;
  }

  /** From codes into distinct, non-empty labels in any order. Takes over and rewrites the array. */
  public static Categories of(int[] codes, List<String> labels) {
    double[] values = labels.stream().mapToDouble(NumberText::parse).toArray();
    Integer[] order = IntStream.range(0, labels.size()).boxed().toArray(Integer[]::new);
    Arrays.sort(
        order,
        (a, b) -> {
          int byValue = Double.compare(values[a], values[b]);
          return byValue != 0 ? byValue : compare(labels.get(a), labels.get(b));
        });
    int[] rank = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    for (int k = 0; k < codes.length; k++) {
      codes[k] = codes[k] < 0 ? MISSING : rank[codes[k]];
    }
    return new Categories(codes, Arrays.stream(order).map(labels::get).toList());
  }

  /** From each row's text. Empty text is missing. */
  public static Categories of(int rows, IntFunction<String> text) {
    Map<String, Integer> dictionary = new LinkedHashMap<>();
    int[] codes = new int[rows];
    for (int k = 0; k < rows; k++) {
      String label = text.apply(k);
      codes[k] =
          label.isEmpty() ? MISSING : dictionary.computeIfAbsent(label, l -> dictionary.size());
    }
    return of(codes, List.copyOf(dictionary.keySet()));
  }

  public int[] codes() {
    return codes;
  }

  public List<String> labels() {
    return labels;
  }

  /** A row's label, empty if it is missing. */
  public String text(int row) {
    return codes[row] == MISSING ? "" : labels.get(codes[row]);
  }

  private static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = endOfDigits(a, i);
      int endB = endOfDigits(b, j);
      int order;
      if (endA > i && endB > j) {
        while (i < endA - 1 && a.charAt(i) == '0') {
          i++;
        }
        while (j < endB - 1 && b.charAt(j) == '0') {
          j++;
        }
        order = Integer.compare(endA - i, endB - j);
        order = order != 0 ? order : a.substring(i, endA).compareTo(b.substring(j, endB));
        i = endA;
        j = endB;
      } else {
        order = Character.compare(a.charAt(i++), b.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(a.length() - i, b.length() - j);
    return order != 0 ? order : a.compareTo(b);
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
