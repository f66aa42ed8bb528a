package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Table;

/** Some bytes, saved as t.csv and opened as a table. */
public final class Reading implements AutoCloseable {
  private final List<String> warnings = new ArrayList<>();
  private final Path path;
  private final TableFile file;

  private Reading(byte[] bytes, String sheet, Map<String, String> options, List<String> expected)
      throws IOException {
    path = Files.write(Files.createTempDirectory("reading").resolve("t.csv"), bytes);
    try {
      file =
          TableFile.open(
              new Location(path, sheet),
              ReadOptions.of(options, "t.csv"),
              expected,
              warnings::add,
              Progress.NONE);
    } catch (RuntimeException e) {
      delete();
      throw e;
    }
  }

  public static Reading of(String text, String... expected) {
    return of(text.getBytes(UTF_8), Map.of(), expected);
  }

  static Reading of(byte[] bytes, Map<String, String> options, String... expected) {
    return ofSheet(bytes, "", options, expected);
  }

  static Reading ofSheet(
      byte[] bytes, String sheet, Map<String, String> options, String... expected) {
    try {
      return new Reading(bytes, sheet, options, List.of(expected));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TableFile file() {
    return file;
  }

  public Path path() {
    return path;
  }

  /** Reads the columns together, as for a plan that uses them all, and gives the first. */
  public double[] numbers(String... names) {
    file.readAhead(
        List.of(names).stream().map(name -> new ColumnUse(name, ColumnUse.As.NUMBER)).toList(),
        Map.of(),
        Progress.NONE);
    return table().numbers(names[0]);
  }

  Table table() {
    return file.table();
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> texts(String name) {
    return IntStream.range(0, table().rowCount()).mapToObj(table().categories(name)::text).toList();
  }

  @Override
  public void close() throws IOException {
    file.close();
    delete();
  }

  private void delete() throws IOException {
    Files.delete(path);
    Files.delete(path.getParent());
  }
}
