package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Wording;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Writes a sheet of an .xlsx workbook as CSV: numbers bare and in full, and all else in quotes. */
final class Workbook {
  private static final int MOST_ROWS = 1 << 20;
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DAY_OR_YEAR = Pattern.compile("[dDyY]");
  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  /** Refuses an overlong text between two tags, before the XML parser would hold it whole. */
  private static final class TextGauge extends OutputStream {
    private int length;

    @Override
    public void write(int b) {
      length = b == '<' ? 0 : length + 1;
      if (length > FileLimits.ROW_BYTES) {
        throw new InputException(
            "a cell of the workbook is longer than the limit of %d bytes. Shorten it."
                .formatted(FileLimits.CELL_BYTES));
      }
    }
  }

  private int width = 1;

  private Workbook() {}

  static Source read(
      Path file, String sheetName, Collection<String> expected, Consumer<String> warn)
      throws IOException {
    boolean styled = checkArchive(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
      Sheet sheet =
          sheetName.isEmpty() ? likeliest(book, file, expected, warn) : named(book, sheetName);
      Workbook workbook = new Workbook();
      Bytes text = Bytes.temporary(out -> workbook.write(sheet, out));
      return new Source(text, workbook.width);
    } catch (InputException e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  /**
   * Unpacks every part once, because the sizes that an archive declares can be false. Tells whether
   * it has styles, which the library must not look for otherwise.
   */
  private static boolean checkArchive(Path file) throws IOException {
    long allowed = FileLimits.unpacked(Files.size(file));
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw new InputException(
            "the file is a zip archive, but no .xlsx workbook. Unpack it, or save it as CSV or"
                + " .xlsx.");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          allowed -=
              Packing.copy(
                  in,
                  entry.getName().endsWith(".xml")
                      ? new TextGauge()
                      : OutputStream.nullOutputStream(),
                  allowed);
        }
      }
      return zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  private static InputException damaged(Exception cause) {
    return new InputException(
        "the workbook is damaged or cut short. Open it in a spreadsheet, and save it again as .xlsx"
            + " or CSV.",
        cause);
  }

  /** The first of the visible sheets whose top rows hold most of the expected names. */
  private static Sheet likeliest(
      ReadableWorkbook book, Path file, Collection<String> expected, Consumer<String> warn)
      throws IOException {
    List<String> filled = new ArrayList<>();
    Sheet best = null;
    long most = -1;
    for (Sheet sheet : book.getSheets().toList()) {
      Set<String> texts =
          sheet.getVisibility() == SheetVisibility.VISIBLE ? topTexts(sheet) : Set.of();
      if (!texts.isEmpty()) {
        filled.add(Wording.quote(sheet.getName()));
        long matches = expected.stream().map(Names::fold).filter(texts::contains).count();
        best = matches > most ? sheet : best;
        most = Math.max(most, matches);
      }
    }
    if (best == null) {
      throw new InputException("no visible sheet of the workbook has any cells. Check the path.");
    }
    if (filled.size() > 1) {
      warn.accept(
          "of the sheets %s, '%s' was read. To choose one, write its name after the file's, as in '%s#%s'."
              .formatted(Wording.list(filled), best.getName(), file.getFileName(), best.getName()));
    }
    return best;
  }

  private static Set<String> topTexts(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.filter(row -> row.getFirstNonEmptyCell().isPresent())
          .limit(FileLimits.TITLE_ROWS)
          .flatMap(Row::stream)
          .filter(Objects::nonNull)
          .map(cell -> Names.fold(cell.getText()))
          .collect(Collectors.toSet());
    }
  }

  private static Sheet named(ReadableWorkbook book, String name) {
    List<Sheet> sheets = book.getSheets().toList();
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    int index = Names.indexOf(name, names);
    if (index < 0) {
      throw new InputException(
          "there is no sheet " + Wording.quote(name) + ". " + Names.suggest(name, names));
    }
    return sheets.get(index);
  }

  private void write(Sheet sheet, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    int written = 0;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        if (row.getRowNum() > MOST_ROWS) {
          throw new IllegalStateException("a sheet has no row " + row.getRowNum());
        }
        int gap = Math.max(0, row.getRowNum() - written - 1);
        written += gap + 1;
        append(text, "\n".repeat(gap) + line(row), false);
      }
    }
    append(text, "", true);
  }

  /** A failure to write is the machine's, and must not pass for damage of the workbook. */
  private static void append(Writer out, String text, boolean flush) {
    try {
      out.write(text);
      if (flush) {
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String line(Row row) {
    StringBuilder line = new StringBuilder();
    int cells = 1;
    for (int i = 0; i < row.getCellCount(); i++) {
      String cell = row.getOptionalCell(i).map(Workbook::text).orElse("");
      if (!cell.isEmpty()) {
        line.append(",".repeat(i + 1 - cells)).append(cell);
        cells = i + 1;
      }
      if (line.length() > FileLimits.ROW_BYTES) {
        throw Blocks.tooLong().in("sheet row " + row.getRowNum());
      }
    }
    width = Math.max(width, cells);
    return line.append('\n').toString();
  }

  private static String text(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal number) {
      return isDate(cell, number) ? quoted(date(cell.asDate())) : plain(number.doubleValue());
    }
    if (value instanceof Boolean flag) {
      return flag ? "\"TRUE\"" : "\"FALSE\"";
    }
    if (cell.getType() == CellType.ERROR) {
      return quoted(cell.getRawValue() == null ? "#ERROR" : cell.getRawValue());
    }
    if (value == null && cell.getFormula() != null) {
      // A formula that was never calculated must not pass for a missing value.
      return quoted("=" + cell.getFormula());
    }
    return value == null ? "" : quoted(unescaped(value.toString()));
  }

  private static String plain(double value) {
    String text = NumberText.format(value);
    return text.contains("E") && Math.abs(Math.log10(Math.abs(value))) < 15
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text;
  }

  private static boolean isDate(Cell cell, BigDecimal number) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (id == null || id == 0 || number.doubleValue() < 1 || number.doubleValue() > 2_958_465) {
      return false;
    }
    return (id >= 14 && id <= 17)
        || id == 22
        || (format != null && DAY_OR_YEAR.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  private static String date(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }

  /** Workbooks spell control characters as _x000D_. */
  private static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  private static String quoted(String text) {
    return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
  }
}
