package org.counterweight.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** The data files in the jar. */
final class Resources {
  private Resources() {}

  static Table table(String file) {
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .ofCsvRecord(
                new InputStreamReader(
                    Objects.requireNonNull(Resources.class.getResourceAsStream(file), file),
                    UTF_8))) {
      List<CsvRecord> lines = reader.stream().toList();
      List<String> names = lines.get(0).getFields();
      return Table.of(
          IntStream.range(0, names.size())
              .mapToObj(
                  i ->
                      Column.ofText(
                          names.get(i), lines.stream().skip(1).map(l -> l.getField(i)).toList()))
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
