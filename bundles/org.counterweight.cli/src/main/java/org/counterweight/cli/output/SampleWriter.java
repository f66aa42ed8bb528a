package org.counterweight.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.counterweight.cli.input.Blocks.Block;
import org.counterweight.cli.input.Records;
import org.counterweight.cli.input.TableFile;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;

/**
 * Writes the sample's rows with more columns, on all cores. The rows come from the sample's file
 * again, and are copied byte for byte where they are plain CSV.
 */
public final class SampleWriter {
  /** Bounds the memory of a thread when there are thousands of replicates. */
  private static final int CELLS_AT_ONCE = 200_000;

  /** Some rows of a block, and where their text will end in the file once that is known. */
  private record Part(Block block, int fromRow, int toRow, CompletableFuture<Long> end) {}

  private record Worker(Records records, CsvBuffer out) {}

  private final TableFile sample;
  private final Formulas formulas;
  private final ColumnCells added;

  /** For each of the sample's columns, values to write in place of its cells, or none. */
  private final double[][] respelt;

  private final boolean copies;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Thread, Worker> workers = new ConcurrentHashMap<>();

  private SampleWriter(TableFile sample, List<Column> columns, Formulas formulas) {
    this.sample = sample;
    this.formulas = formulas;
    this.added = new ColumnCells(columns);
    this.respelt = new double[sample.names().size()][];
    boolean plain = sample.isPlainCsv();
    for (int i = 0; i < respelt.length; i++) {
      respelt[i] = sample.respelt(i).orElse(new double[0]);
      plain &= respelt[i].length == 0;
    }
    this.copies = plain;
    int step = Math.max(1, CELLS_AT_ONCE / Math.max(1, columns.size()));
    for (Block block : sample.blocks().all()) {
      int end = block.firstRow() + block.rows();
      for (int row = block.firstRow(); row < end; row += step) {
        parts.add(new Part(block, row, Math.min(end, row + step), new CompletableFuture<>()));
      }
    }
  }

  public static void write(
      TableFile sample, List<Column> added, Path target, Formulas formulas, Progress progress)
      throws IOException {
    SampleWriter writer = new SampleWriter(sample, added, formulas);
    try (FileChannel file = TableWriter.create(target)) {
      CsvBuffer header = new CsvBuffer(formulas);
      header.row(
          Stream.concat(sampleNames(sample, added).stream(), added.stream().map(Column::name))
              .toList());
      long start = header.drain(file, 0);
      Parallel.forEach(
          writer.parts.size(), writer.releasing(progress), i -> writer.writePart(i, file, start));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The sample's names, with {@code input_} before any that an added column has too. */
  public static List<String> sampleNames(TableFile sample, List<Column> added) {
    Set<String> ours = added.stream().map(Column::name).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>(ours);
    taken.addAll(sample.names());
    List<String> names = new ArrayList<>();
    for (String name : sample.names()) {
      String free = name;
      while (ours.contains(name) && !taken.add(free)) {
        free = "input_" + free;
      }
      names.add(free);
    }
    return names;
  }

  /** A progress that cancels the work skips a part, for which other threads must not wait. */
  private Progress releasing(Progress progress) {
    return fraction -> {
      try {
        progress.report(fraction);
      } catch (RuntimeException | Error e) {
        parts.forEach(part -> part.end().cancel(false));
        throw e;
      }
    };
  }

  /** Parts are begun in order, so the one before is always under way, and the wait is short. */
  private void writePart(int index, FileChannel file, long start) {
    Part part = parts.get(index);
    try {
      Worker worker =
          workers.computeIfAbsent(
              Thread.currentThread(),
              thread -> new Worker(sample.blocks().cursor(), new CsvBuffer(formulas)));
      format(part, worker.records(), worker.out());
      long position = index == 0 ? start : parts.get(index - 1).end().join();
      part.end().complete(position + worker.out().size());
      worker.out().drain(file, position);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      // After a failure, nobody may wait for this part. Otherwise this does nothing.
      part.end().cancel(false);
    }
  }

  private void format(Part part, Records records, CsvBuffer out) {
    sample.blocks().load(part.block(), records);
    for (int row = part.block().firstRow(); row < part.toRow() && records.nextRow(); row++) {
      if (row >= part.fromRow()) {
        formatRow(row, records, out);
      }
    }
  }

  private void formatRow(int row, Records records, CsvBuffer out) {
    if (copies && records.isStandard() && !hasFormula(records)) {
      out.copy(records.bytes(), records.start(), records.end());
    } else {
      rewrite(row, records, out);
    }
    added.write(row, out);
    out.endRow();
  }

  private boolean hasFormula(Records records) {
    for (int cell = 0; cell < respelt.length; cell++) {
      records.select(cell);
      if (formulas.guards(records.bytes(), records.from(), records.to())) {
        return true;
      }
    }
    return false;
  }

  private void rewrite(int row, Records records, CsvBuffer out) {
    for (int cell = 0; cell < respelt.length; cell++) {
      if (respelt[cell].length > 0) {
        out.number(respelt[cell][row]);
      } else {
        boolean quoted = records.select(cell);
        if (!quoted && sample.isPadded()) {
          records.trim();
        }
        out.text(records.bytes(), records.from(), records.to(), quoted);
      }
    }
  }
}
