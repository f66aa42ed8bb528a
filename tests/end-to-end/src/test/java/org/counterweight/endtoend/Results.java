package org.counterweight.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The tables of a folder, as a reader other than our own sees them. */
final class Results {
  private final Path folder;
  private final Map<String, List<NamedCsvRecord>> tables = new HashMap<>();

  Results(Path folder) {
    this.folder = folder;
  }

  List<NamedCsvRecord> rows(String table) {
    return tables.computeIfAbsent(table, name -> read(folder.resolve(name + ".csv")));
  }

  /** A cell of the one row that fits {@code column=value;...}. */
  String cell(String table, String where, String column) {
    List<String[]> keys =
        Stream.of(where.split(";", -1))
            .filter(pair -> !pair.isEmpty())
            .map(pair -> pair.split("=", 2))
            .toList();
    List<NamedCsvRecord> found =
        rows(table).stream()
            .filter(row -> keys.stream().allMatch(key -> row.getField(key[0]).equals(key[1])))
            .toList();
    assertThat(found).as("rows of %s with %s", table, where).hasSize(1);
    return found.get(0).getField(column);
  }

  double number(String table, String where, String column) {
    return Double.parseDouble(cell(table, where, column));
  }

  /** Each file's text by its name, hidden ones too. A folder has no text. */
  Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(
            file.getFileName().toString(), Files.isDirectory(file) ? "" : Files.readString(file));
      }
    }
    return contents;
  }

  private static List<NamedCsvRecord> read(Path file) {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
      return csv.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
