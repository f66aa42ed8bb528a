package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.counterweight.core.table.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "region,total\nnorth,12\nsouth,7",
        "region,total\r\r\nnorth,12\r\r\nsouth,7\r\r\n\u001a",
        "\n\nregion,total\n\nnorth,12\n   \n,\n\"\",\"\"\nsouth,7\n,,,\n",
        "Population, by region\n\nregion,total\nnorth,12\nsouth,7\n",
        "Total,\n,\nregion,total\nnorth,12\nsouth,7\n",
        "\"Census\" of 2020; all ages\nregion\ttotal\nnorth\t12\nsouth\t7\n",
        "sep=;\nregion;total\nnorth;12\nsouth;7\n",
        " REGION ,Total\u00a0\nnorth,12\nsouth,7\n",
        "region, total\n \"north\" , 12\nsouth, \"7\"\n",
        "region,total,\nnorth,12\nsouth,7\n",
        "region,total\nnorth,12,\nsouth,7,\n",
        "region;total;;\nnorth;12;;\nsouth;7;;\n",
        "\"\",\"region\",\"total\"\n\"1\",\"north\",12\n\"2\",\"south\",7\n"
      })
  void layoutsOfOneTableReadAlike(String text) throws IOException {
    try (Reading reading = Reading.of(text, "total", "variable")) {
      assertThat(reading.table().names()).hasSize(2);
      assertThat(reading.texts("region")).containsExactly("north", "south");
      assertThat(reading.numbers("total")).containsExactly(12, 7);
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "the file is empty"),
        arguments("a,b\n1,2\n3\n", "line 3: the row has 1 cell, but the header has 2"),
        arguments("a,b\n\"x\ny\",2\n\n3,4,5\n", "line 5: the row has 3 cells"),
        arguments("a,b\n1,2\n3,4,\n", "line 3: the row has 3 cells"),
        arguments("a,b\n1,2,5\n3,4,5\n", "line 2: the row has 3 cells"),
        arguments("a,b, a\n1,2,3\n", "line 1: columns 1 and 3 of the header have the duplicate"),
        arguments("a,b\n1,\"2\n3,4\n", "line 2: a quote opens a cell and is never closed"),
        arguments("a,b\n1,\"2\"3\n", "line 2: text follows the quote"),
        arguments("a,b\n1,2\0\n", "line 2 holds a zero byte"),
        arguments("$FL2@(#) SPSS DATA FILE", "an SPSS file"),
        arguments("a,b\n1," + "x".repeat(1_000_001), "line 2: the cell in column 2 is longer"),
        arguments("a,b\n1,\"" + "1,2\n".repeat(3_000_000), "line 2: the row is longer"),
        arguments("x".repeat(9_000_000), "the header: the row is longer"),
        arguments("a" + ",".repeat(200_000) + "\n1\n", "more columns than the limit"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void faultsAreRefusedWithTheirPlace(String text, String message) {
    assertThatThrownBy(() -> Reading.of(text, "a"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("t.csv: ")
        .hasMessageContaining(message);
  }

  @Test
  void aSkippedTitleIsReported() throws IOException {
    try (Reading reading = Reading.of("Survey,,\n\na,b,c\n1,2,3\n")) {
      assertThat(reading.table().names()).containsExactly("a", "b", "c");
      assertThat(reading.warnings()).singleElement().asString().contains("line 3 was taken");
    }
  }

  @Test
  void optionsSettleTheHeaderAndTheSeparator() throws IOException {
    byte[] bytes = "a,b;x\na,b;c\n1,5;2\n".getBytes(UTF_8);
    try (Reading reading = Reading.of(bytes, Map.of("header-line", "2", "separator", ";"))) {
      assertThat(reading.numbers("a,b", "c")).containsExactly(1.5);
      assertThat(reading.warnings()).isEmpty();
    }
  }

  @Test
  void codesStayTextAndNearTwinsAreReported() throws IOException {
    try (Reading reading =
        Reading.of("g,h\n01,North\n1,north\nNA,e\u0301\n1 ,é\n5\" pipe,'=A1\n")) {
      assertThat(reading.texts("g")).containsExactly("01", "1", "NA", "1", "5\" pipe");
      assertThat(reading.texts("h")).containsExactly("North", "north", "é", "é", "=A1");
      assertThat(reading.warnings())
          .satisfiesExactly(
              first -> assertThat(first).contains("'1 ' was read as its near match '1'"),
              second -> assertThat(second).contains("'North' and 'north' are two codes"));
    }
  }

  @Test
  void anEmptyRowOfASingleColumnIsReported() throws IOException {
    try (Reading reading = Reading.of("y\n1\n\n3\n")) {
      assertThat(reading.numbers("y")).containsExactly(1, 3);
      assertThat(reading.warnings()).singleElement().asString().contains("line 3");
    }
  }

  @Test
  void windows1252IsFoundOnTheLastLineAndReported() throws IOException {
    String text = "a,b\n" + "Bern,1\n".repeat(20_000) + "Zürich €,2";
    try (Reading reading = Reading.of(text.getBytes(Charset.forName("windows-1252")), Map.of())) {
      assertThat(reading.table().categories("a").labels()).containsExactly("Bern", "Zürich €");
      assertThat(reading.warnings()).singleElement().asString().contains("20002 has 'Zürich €'");
    }
  }

  @Test
  void anotherCodePageNeedsTheOption() throws IOException {
    byte[] bytes = "a,b\nМосква,1\n".getBytes(Charset.forName("windows-1251"));
    assertThatThrownBy(() -> Reading.of(bytes, Map.of()))
        .hasMessageContainingAll("line 2", "--encoding");
    try (Reading reading = Reading.of(bytes, Map.of("encoding", "windows-1251"))) {
      assertThat(reading.texts("a")).containsExactly("Москва");
    }
  }

  @Test
  void mixedEncodingsAreRefused() {
    byte[] bytes = "a,b\nZ\u00c3\u00bcrich,1\nZ\u00fcrich,2\n".getBytes(ISO_8859_1);
    assertThatThrownBy(() -> Reading.of(bytes, Map.of()))
        .hasMessageContainingAll("line 3", "mixes encodings");
  }

  @Test
  void aGzipFileThatIsCutShortIsRefused() throws IOException {
    byte[] whole = gzip("a,b\n1,2\n", 100);
    assertThatThrownBy(() -> Reading.of(Arrays.copyOf(whole, whole.length - 6), Map.of()))
        .hasMessageContaining("cut short");
  }

  @Test
  void aGzipFileThatUnpacksWithoutMeasureIsRefused() throws IOException {
    byte[] packed = gzip("1,2\n".repeat(250_000), 51);
    assertThatThrownBy(() -> Reading.of(packed, Map.of())).hasMessageContaining("unpacks to more");
  }

  @Test
  void aFileThatChangesBetweenPassesIsRefused() throws IOException {
    try (Reading reading = Reading.of("a,b\n1,2\n")) {
      Files.writeString(reading.path(), "a,b\n1,3\n");
      assertThatThrownBy(() -> reading.numbers("b")).hasMessageContaining("the file changed");
    }
  }

  private static byte[] gzip(String text, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      for (int i = 0; i < times; i++) {
        out.write(text.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
