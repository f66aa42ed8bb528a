package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @Test
  void cellsOfEveryKindAreReadBelowATitle() throws IOException {
    byte[] book =
        book(
            sheet -> {
              sheet.value(0, 0, "Sample of 2020");
              row(sheet, 2, "code", "w", "flag", "day", "note");
              row(sheet, 3, 1.0, 1.234, true, LocalDate.of(2020, 2, 29), "a \"b\",\nc");
              row(sheet, 5, "01", 12345678.5, false);
              sheet.style(3, 3).format("dd/mm/yyyy").set();
              sheet.style(5, 1).format("#,##0 \"days\"").set();
            });
    try (Reading reading = Reading.of(book, Map.of("decimal", "comma"), "w")) {
      assertThat(reading.texts("code")).containsExactly("1", "01");
      assertThat(reading.numbers("w")).containsExactly(1.234, 12345678.5);
      assertThat(reading.table().flags("flag", row -> true)).containsExactly(true, false);
      assertThat(reading.texts("day")).containsExactly("2020-02-29", "");
      assertThat(reading.texts("note")).containsExactly("a \"b\",\nc", "");
      assertThat(reading.table().rowName(1)).isEqualTo("row 2 (sheet row 6 of t.csv)");
    }
  }

  @Test
  void aStoredNumberKeepsItsValueBesideTextWithADecimalComma() throws IOException {
    try (Reading reading = Reading.of(book(column(1.234, "2,5")), Map.of())) {
      assertThat(reading.numbers("y")).containsExactly(1.234, 2.5);
    }
  }

  @Test
  void aFormulaWithoutAResultIsNoMissingValue() throws IOException {
    byte[] book = book(column(1).andThen(sheet -> sheet.formula(2, 0, "A2*2")));
    try (Reading reading = Reading.of(book, Map.of())) {
      assertThatThrownBy(() -> reading.numbers("y"))
          .hasMessageContaining("formula without a result");
    }
  }

  @Test
  void theFirstSheetWithCellsIsReadUnlessOneIsNamed() throws IOException {
    byte[] book = book(List.of(sheet -> {}, column(1), column(2)));
    try (Reading first = Reading.of(book, Map.of());
        Reading named = Reading.ofSheet(book, "s2", Map.of())) {
      assertThat(first.numbers("y")).containsExactly(1);
      assertThat(first.warnings()).singleElement().asString().contains("'S1', 'S2'", "t.csv#S1");
      assertThat(named.numbers("y")).containsExactly(2);
      assertThat(named.warnings()).isEmpty();
    }
    assertThatThrownBy(() -> Reading.ofSheet(book, "S7", Map.of()))
        .hasMessageContaining("no sheet 'S7'");
  }

  @Test
  void aSheetOfNotesBeforeTheDataIsPassedOver() throws IOException {
    byte[] book = book(List.of(sheet -> sheet.value(0, 0, "Notes"), column(2)));
    try (Reading reading = Reading.of(book, Map.of(), "y")) {
      assertThat(reading.numbers("y")).containsExactly(2);
    }
  }

  @Test
  void aWorkbookNeedsNoStyles(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    try (ZipFile in =
            new ZipFile(Files.write(folder.resolve("full.xlsx"), book(column(3))).toFile());
        ZipOutputStream out = new ZipOutputStream(bare)) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.getName().endsWith("styles.xml")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write(
              new String(in.getInputStream(entry).readAllBytes(), UTF_8)
                  .replaceAll("<[^<]*styles.xml[^>]*>", "")
                  .getBytes(UTF_8));
        }
      }
    }
    try (Reading reading = Reading.of(bare.toByteArray(), Map.of())) {
      assertThat(reading.numbers("y")).containsExactly(3);
    }
  }

  @Test
  void damagedAndOversizedArchivesAreRefused() throws IOException {
    byte[] cut = Arrays.copyOf(book(column(1)), 900);
    assertThatThrownBy(() -> Reading.of(cut, Map.of())).hasMessageContaining("damaged");
    assertThatThrownBy(() -> Reading.of(zip("a.csv", 1), Map.of()))
        .hasMessageContaining("no .xlsx workbook");
    assertThatThrownBy(() -> Reading.of(zip("[Content_Types].xml", 51), Map.of()))
        .hasMessageContaining("unpacks to more");
    byte[] longCell = book(column("x".repeat(5_000_000)));
    assertThatThrownBy(() -> Reading.of(longCell, Map.of()))
        .hasMessageContaining("a cell of the workbook is longer");
  }

  private static byte[] zip(String entry, int megabytes) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
      for (int i = 0; i < megabytes; i++) {
        zip.write("<a/>".repeat(250_000).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static Consumer<Worksheet> column(Object... cells) {
    return sheet -> {
      row(sheet, 0, "y");
      for (int i = 0; i < cells.length; i++) {
        row(sheet, i + 1, cells[i]);
      }
    };
  }

  private static void row(Worksheet sheet, int row, Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        sheet.value(row, i, number);
      } else if (cells[i] instanceof Boolean flag) {
        sheet.value(row, i, flag);
      } else if (cells[i] instanceof LocalDate day) {
        sheet.value(row, i, day);
      } else {
        sheet.value(row, i, (String) cells[i]);
      }
    }
  }

  private static byte[] book(Consumer<Worksheet> sheet) throws IOException {
    return book(List.of(sheet));
  }

  private static byte[] book(List<Consumer<Worksheet>> sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (int i = 0; i < sheets.size(); i++) {
        sheets.get(i).accept(book.newWorksheet("S" + i));
      }
    }
    return bytes.toByteArray();
  }
}
