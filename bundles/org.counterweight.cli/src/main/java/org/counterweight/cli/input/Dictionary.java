package org.counterweight.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Numbers the distinct cells of a column by their bytes, and makes a string only of a new one. */
final class Dictionary {
  /** Differs between runs, so that no file always collides. The codes do not depend on it. */
  private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

  private final List<String> texts = new ArrayList<>();

  /** Open addressing. A slot holds a code plus 1, or 0 if it is free. */
  private int[] slots = new int[256];

  private int shift = Long.SIZE - 8;

  /** For a cell of up to 7 bytes the bytes themselves, else a negative hash of them. */
  private long[] keys = new long[64];

  /** The bytes of each longer cell. */
  private byte[][] spellings = new byte[64][];

  int codeOf(Records records, int cell) {
    boolean quoted = records.select(cell);
    byte[] bytes = records.bytes();
    int from = records.from();
    int to = records.to();
    long key = quoted ? 2 : 1;
    if (to - from < Long.BYTES) {
      for (int i = from; i < to; i++) {
        key = key << 8 | (bytes[i] & 0xff);
      }
    } else {
      for (int i = from; i < to; i++) {
        key = (key + bytes[i]) * multiplier;
      }
      key |= Long.MIN_VALUE;
    }
    int slot = slotOf(key);
    for (int code = slots[slot] - 1; code >= 0; code = slots[slot] - 1) {
      if (keys[code] == key
          && (key > 0
              || Arrays.equals(spellings[code], 0, spellings[code].length, bytes, from, to))) {
        return code;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return add(slot, key, records, cell);
  }

  /** The cells' texts, in the order of their codes. */
  List<String> texts() {
    return texts;
  }

  private int slotOf(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> shift);
  }

  private int add(int slot, long key, Records records, int cell) {
    int code = texts.size();
    if (code == keys.length) {
      keys = Arrays.copyOf(keys, 2 * code);
      spellings = Arrays.copyOf(spellings, 2 * code);
    }
    keys[code] = key;
    if (key < 0) {
      spellings[code] = Arrays.copyOfRange(records.bytes(), records.from(), records.to());
    }
    texts.add(records.text(cell));
    slots[slot] = code + 1;
    if (3L * texts.size() > slots.length) {
      grow();
    }
    return code;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    shift--;
    for (int code = 0; code < texts.size(); code++) {
      int slot = slotOf(keys[code]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = code + 1;
    }
  }
}
