package org.counterweight.core.allocation.fieldwork;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Permanent random numbers. A unit's number depends on the seed and its id alone, so it is the same
 * whatever the order of the rows and whichever other units are there.
 *
 * <p>It is (x + ½)/2^52, where x is the first 52 bits of the SHA-256 hash of "purpose:seed:id" in
 * UTF-8. Anyone can check a draw with that, and it must never change.
 */
final class RandomNumbers {
  private final int rows;
  private final int seed;
  private final IntFunction<String> idOf;

  /** Without a column of ids, a row's id is its number from 1. */
  RandomNumbers(Table data, @Nullable String id, int seed) {
    this.rows = data.rowCount();
    this.seed = seed;
    this.idOf = id == null ? row -> Integer.toString(row + 1) : distinct(data, id)::text;
  }

  private static Categories distinct(Table data, String id) {
    Categories ids = data.categories(id, k -> true);
    int[] firstRow = new int[ids.labels().size()];
    Arrays.fill(firstRow, -1);
    for (int k = 0; k < data.rowCount(); k++) {
      int code = ids.codes()[k];
      if (firstRow[code] >= 0) {
        throw data.fault(
            k,
            id,
            "%s is also the id of %s. Name a column that tells all rows apart."
                .formatted(Wording.quote(ids.text(k)), data.rowName(firstRow[code])));
      }
      firstRow[code] = k;
    }
    return ids;
  }

  /** A number strictly between 0 and 1 for each row, independent of those for another purpose. */
  double[] forPurpose(String purpose) {
    MessageDigest hash = sha256();
    double[] numbers = new double[rows];
    for (int k = 0; k < rows; k++) {
      byte[] text = (purpose + ":" + seed + ":" + idOf.apply(k)).getBytes(StandardCharsets.UTF_8);
      numbers[k] = ((ByteBuffer.wrap(hash.digest(text)).getLong() >>> 12) + 0.5) * 0x1p-52;
    }
    return numbers;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
