package org.counterweight.cli.input;

import org.counterweight.core.table.Limits;

/** Sizes past which a file is refused. The limits of the statistics are in the core. */
final class FileLimits {
  static final int ROWS = 100_000_000;
  static final int COLUMNS = 50_000;
  static final int CELL_BYTES = 1_000_000;
  static final int ROW_BYTES = 4_000_000;

  /** Distinct cells of a column of classes or domains. An empty one is no class. */
  static final int GROUPING_CODES = Limits.CLASSES + 1;

  /** Rows with text among which the header is looked for. */
  static final int TITLE_ROWS = 50;

  static final long UNPACKED_BYTES = 50_000_000_000L;

  /** A packed file may grow to this size whatever its own. */
  static final long FREELY_UNPACKED_BYTES = 50_000_000;

  /** Beyond that, it may grow by this factor. Survey data pack by 3 to 30. */
  static final int PACKING_RATIO = 200;

  private FileLimits() {}

  /** The most bytes that a packed file of the given size may hold. */
  static long unpacked(long packed) {
    return Math.min(UNPACKED_BYTES, Math.max(FREELY_UNPACKED_BYTES, packed * PACKING_RATIO));
  }
}
