package org.counterweight.cli.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.counterweight.cli.input.Blocks.Block;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.InputException;
import org.jspecify.annotations.Nullable;

/** One pass of all cores over a file, which reads some columns straight into their arrays. */
final class ColumnPass {
  /** A column of numbers, and how its cells were spelt. */
  record Numbers(double[] values, Spellings spellings) {}

  /** A column of codes, and a cell that lost spaces on its way to a label, if one did. */
  record Codes(Categories categories, @Nullable String trimmed) {}

  /** What one thread keeps between blocks. */
  private final class Worker {
    private final Records records = blocks.cursor();
    private final List<Block> done = new ArrayList<>();
    private final NumberReader[] readers = new NumberReader[numberColumns.length];
    private final Dictionary[] dictionaries = new Dictionary[codeColumns.length];

    Worker() {
      Arrays.setAll(readers, i -> new NumberReader(decimal, sheet));
      Arrays.setAll(dictionaries, i -> new Dictionary());
    }

    void read(Block block) {
      blocks.load(block, records);
      for (int row = block.firstRow(); records.nextRow(); row++) {
        readRow(row);
      }
      done.add(block);
      for (int i = 0; i < dictionaries.length; i++) {
        String refusal = refusals.get(codeColumns[i]);
        if (refusal != null && dictionaries[i].texts().size() > FileLimits.GROUPING_CODES) {
          throw new InputException(refusal);
        }
      }
    }

    private void readRow(int row) {
      for (int i = 0; i < readers.length; i++) {
        values[i][row] = readers[i].read(records, numberColumns[i], row);
      }
      for (int i = 0; i < dictionaries.length; i++) {
        codes[i][row] = dictionaries[i].codeOf(records, codeColumns[i]);
      }
    }
  }

  private final Blocks blocks;
  private final int[] numberColumns;
  private final int[] codeColumns;
  private final @Nullable Mark decimal;
  private final boolean sheet;
  private final double[][] values;
  private final int[][] codes;
  private final Map<Integer, String> refusals = new HashMap<>();
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  ColumnPass(
      Blocks blocks,
      int[] numberColumns,
      int[] codeColumns,
      @Nullable Mark decimal,
      boolean sheet) {
    this.blocks = blocks;
    this.numberColumns = numberColumns;
    this.codeColumns = codeColumns;
    this.decimal = decimal;
    this.sheet = sheet;
    this.values = new double[numberColumns.length][blocks.rowCount()];
    this.codes = new int[codeColumns.length][blocks.rowCount()];
  }

  /** Makes the pass stop with this message once a column has more codes than any classes have. */
  void limitCodes(int column, String refusal) {
    refusals.putIfAbsent(column, refusal);
  }

  ColumnPass run(Progress progress) {
    Parallel.forEach(
        blocks.all().size(),
        progress,
        i ->
            workers
                .computeIfAbsent(Thread.currentThread(), thread -> new Worker())
                .read(blocks.all().get(i)));
    return this;
  }

  /** The i-th of the columns that were asked for as numbers. */
  Numbers numbers(int i) {
    Spellings spellings = new Spellings();
    workers.values().forEach(worker -> spellings.add(worker.readers[i].spellings()));
    return new Numbers(values[i], spellings);
  }

  /**
   * The i-th of the columns that were asked for as codes. Joins the threads' dictionaries, once.
   */
  Codes codes(int i) {
    Map<String, Integer> known = new HashMap<>(Map.of("", Categories.MISSING));
    List<String> labels = new ArrayList<>();
    String trimmed = null;
    for (Worker worker : workers.values()) {
      List<String> texts = worker.dictionaries[i].texts();
      int[] joint = new int[texts.size()];
      for (int code = 0; code < joint.length; code++) {
        String text = texts.get(code);
        String label = Labels.clean(text);
        Integer earlier = known.putIfAbsent(label, labels.size());
        joint[code] = earlier == null ? labels.size() : earlier;
        if (earlier == null) {
          labels.add(label);
        }
        if (!label.isEmpty()
            && Labels.trim(text).length() < text.length()
            && (trimmed == null || text.compareTo(trimmed) < 0)) {
          trimmed = text;
        }
      }
      worker.done.forEach(block -> recode(codes[i], block, joint));
    }
    return new Codes(Categories.of(codes[i], labels), trimmed);
  }

  private static void recode(int[] column, Block block, int[] joint) {
    for (int row = block.firstRow(); row < block.firstRow() + block.rows(); row++) {
      column[row] = joint[column[row]];
    }
  }
}
