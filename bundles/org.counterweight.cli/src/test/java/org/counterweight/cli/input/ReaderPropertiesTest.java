package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.counterweight.cli.output.Formulas;
import org.counterweight.cli.output.SampleWriter;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;

/**
 * FastCSV and the JDK's number formats write the files, so the reader is held to others' output.
 */
class ReaderPropertiesTest {
  record Style(char separator, LineDelimiter end, boolean quoteAll, String encoding, boolean gzip) {
    byte[] save(List<List<String>> rows) throws IOException {
      StringWriter text = new StringWriter();
      try (CsvWriter csv =
          CsvWriter.builder()
              .fieldSeparator(separator)
              .lineDelimiter(end)
              .quoteStrategy(quoteAll ? QuoteStrategies.ALWAYS : QuoteStrategies.REQUIRED)
              .build(text)) {
        rows.forEach(csv::writeRecord);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream out = gzip ? new GZIPOutputStream(bytes) : bytes) {
        String mark = encoding.startsWith("+") ? "\ufeff" : "";
        out.write((mark + text).getBytes(Charset.forName(encoding.replace("+", ""))));
      }
      return bytes.toByteArray();
    }
  }

  @Provide
  Arbitrary<Style> styles() {
    return Combinators.combine(
            Arbitraries.of(',', ';', '\t', '|'),
            Arbitraries.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR),
            Arbitraries.of(true, false),
            Arbitraries.of("UTF-8", "+UTF-8", "UTF-16LE", "+UTF-16LE", "UTF-16BE", "+UTF-32LE"),
            Arbitraries.of(true, false))
        .as(Style::new);
  }

  @Provide
  Arbitrary<List<String>> cells() {
    return Arbitraries.strings()
        .withChars("ab01,;|\t\n\" .é€語")
        .ofMaxLength(12)
        .map(String::strip)
        .list()
        .ofMinSize(1)
        .ofMaxSize(30);
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings().withChars("a1,,;\"\n\r .-eé\0").ofMaxLength(40);
  }

  @Property(seed = "1", tries = 200)
  void textIsReadAndCopiedAsItWasWritten(
      @ForAll("styles") Style style, @ForAll("cells") List<String> cells) throws IOException {
    checkRoundTrip(style, cells);
  }

  @Property(seed = "2", tries = 4)
  void noRowIsLostBetweenBlocks(@ForAll("styles") Style style, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    checkRoundTrip(
        style,
        IntStream.range(0, 30_000)
            .mapToObj(k -> "é" + "\n\",x".repeat(random.nextInt(4)) + random.nextInt(3000))
            .toList());
  }

  @Property(seed = "3", tries = 150)
  void numbersOfAnyLocaleAreReadExactlyOrRefusedAsAmbiguous(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Locale locale =
        Locale.forLanguageTag(List.of("en-US", "de-DE", "fr-FR", "de-CH").get(random.nextInt(4)));
    DecimalFormat format = new DecimalFormat("#,##0.######", new DecimalFormatSymbols(locale));
    format.setGroupingUsed(random.nextBoolean());
    List<BigDecimal> values =
        IntStream.rangeClosed(0, random.nextInt(3))
            .mapToObj(k -> BigDecimal.valueOf(random.nextInt() >> random.nextInt(24)))
            .map(digits -> digits.movePointLeft(random.nextInt(5)))
            .toList();
    String text =
        values.stream().map(v -> "a;" + format.format(v)).collect(Collectors.joining("\n"));
    byte[] bytes = ("g;y\n" + text).getBytes(UTF_8);
    double[] expected =
        values.stream().mapToDouble(v -> Double.parseDouble(v.toString())).toArray();
    try (Reading reading = Reading.of(bytes, Map.of(), "y")) {
      assertThat(reading.numbers("y")).containsExactly(expected);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("ambiguous");
    }
    String mark = String.valueOf(format.getDecimalFormatSymbols().getDecimalSeparator());
    try (Reading reading = Reading.of(bytes, Map.of("decimal", mark), "y")) {
      assertThat(reading.numbers("y")).containsExactly(expected);
    }
  }

  @Property(seed = "4", tries = 10)
  void everyDoubleIsWrittenSoThatItReadsBack(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[] values =
        IntStream.range(0, 3000)
            .mapToDouble(
                k ->
                    k % 2 == 0
                        ? Double.longBitsToDouble(random.nextLong())
                        : random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10))
            .filter(Double::isFinite)
            .toArray();
    String copy;
    try (Reading reading = Reading.of("g\n" + "a\n".repeat(values.length))) {
      copy = copy(reading, List.of(Column.ofNumbers("y", values)));
    }
    assertThat(copy.lines().skip(1).mapToDouble(l -> Double.parseDouble(l.substring(2))).toArray())
        .containsExactly(values);
    try (Reading reading = Reading.of(copy)) {
      assertThat(reading.numbers("y")).containsExactly(values);
    }
  }

  @Property(seed = "5", tries = 500)
  void anyTextIsReadOrRefusedWithItsPlace(@ForAll("noise") String noise, @ForAll boolean header)
      throws IOException {
    try (Reading reading = Reading.of((header ? "a,b\n" : "") + noise, "a")) {
      for (String name : reading.table().names()) {
        assertThat(reading.table().numbers(name)).hasSize(reading.texts(name).size());
      }
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("t.csv");
    }
  }

  private static void checkRoundTrip(Style style, List<String> cells) throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("id", "text", "again")));
    cells.forEach(cell -> rows.add(List.of(String.valueOf(rows.size()), cell, cell)));
    try (Reading reading = Reading.of(style.save(rows), Map.of(), "id", "text")) {
      assertThat(reading.texts("text")).isEqualTo(cells);
      assertThat(reading.texts("again")).isEqualTo(cells);
      assertThat(reading.numbers("id"))
          .isEqualTo(IntStream.rangeClosed(1, cells.size()).asDoubleStream().toArray());
      try (CsvReader<CsvRecord> copy = CsvReader.builder().ofCsvRecord(copy(reading, List.of()))) {
        assertThat(copy.stream().map(CsvRecord::getFields).toList()).isEqualTo(rows);
      }
    }
  }

  private static String copy(Reading reading, List<Column> added) throws IOException {
    Path target = reading.path().resolveSibling("copy.csv");
    SampleWriter.write(reading.file(), added, target, Formulas.VERBATIM, Progress.NONE);
    String text = Files.readString(target);
    Files.delete(target);
    return text;
  }
}
