package org.counterweight.core.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Table;

/**
 * Fingerprints of the columns that a history used. They show accidents, not forgery.
 *
 * <p>Each is a sum of hashes over the rows, so the order of rows does not matter. Stored histories
 * hold these values: the arithmetic must never change within a format version.
 *
 * @param columns the fingerprint of each column alone, in the order of their uses
 * @param rows the fingerprint of whole rows, which ties each value to the others of its row
 */
record Digest(List<String> columns, String rows) {
  static Digest of(Table data, List<ColumnUse> uses) {
    long[] rowHashes = new long[data.rowCount()];
    List<String> columns = new ArrayList<>();
    for (ColumnUse use : uses) {
      long sum =
          use.as() == ColumnUse.As.NUMBER
              ? addNumbers(data.numbers(use.name()), rowHashes)
              : addCategories(data.categories(use.name()), rowHashes);
      columns.add(hex(sum));
    }
    return new Digest(List.copyOf(columns), hex(Arrays.stream(rowHashes).sum()));
  }

  private static long addNumbers(double[] values, long[] rowHashes) {
    long sum = 0;
    for (int k = 0; k < values.length; k++) {
      long hash = mix(Double.doubleToLongBits(values[k] + 0.0));
      sum += hash;
      rowHashes[k] = mix(rowHashes[k] * 31 + hash);
    }
    return sum;
  }

  private static long addCategories(Categories categories, long[] rowHashes) {
    long[] ofCode =
        Stream.concat(Stream.of(""), categories.labels().stream())
            .mapToLong(Digest::hash)
            .toArray();
    int[] codes = categories.codes();
    long sum = 0;
    for (int k = 0; k < codes.length; k++) {
      long hash = ofCode[codes[k] + 1];
      sum += hash;
      rowHashes[k] = mix(rowHashes[k] * 31 + hash);
    }
    return sum;
  }

  private static long hash(String label) {
    long hash = mix(label.length());
    for (int i = 0; i < label.length(); i++) {
      hash = mix(hash + label.charAt(i));
    }
    return hash;
  }

  /** The SplitMix64 step. */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private static String hex(long value) {
    return HexFormat.of().toHexDigits(value);
  }
}
