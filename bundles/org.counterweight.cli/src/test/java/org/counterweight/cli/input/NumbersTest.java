package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          -12.5 | -12.5
          +12,5 | 12.5
          −3 | -3
          ,5 | 0.5
          0,125 | 0.125
          1234.567 | 1234.567
          1,234.5 | 1234.5
          1.234,5 | 1234.5
          1.234.567 | 1234567
          1 234,567 | 1234.567
          1'234 | 1234
          12,34,567 | 1234567
          1e+05 | 100000
          1,234E3 | 1234
          0.1234567890123456789 | 0.12345678901234568
          NA | NaN
          . | NaN
          """)
  void aCellWithOneMeaningIsRead(String cell, double value) throws IOException {
    assertThat(read("g;y\na;" + cell, Map.of(), "y")).containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n/a",
        "NaN",
        "Infinity",
        "1e999",
        "12%",
        "$5",
        "1.2.3",
        "1,23,4",
        "12 34",
        "0x10",
        "5f",
        "1e",
        "-",
        "1,234,5",
        "#N/A",
        "1.1.2020",
        "(5)"
      })
  void anythingElseIsRefusedWithItsRowAndLine(String cell) {
    assertThatThrownBy(() -> read("g;y\n\na;1\nb;" + cell, Map.of(), "y"))
        .hasMessageContaining(
            "row 2 (line 4 of t.csv), column 'y': '" + cell + "' is not a number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g;y\na;1,234", "g;y\na;1.234", "g\ty\na\t1.234", "g,y\na,\"1,234\""})
  void aDoubtfulNumberAloneNamesTheOption(String text) {
    assertThatThrownBy(() -> read(text, Map.of(), "y"))
        .hasMessageContainingAll("ambiguous", "t.csv/decimal", "--decimal", "means 1234");
  }

  @Test
  void aPointInACommaSeparatedFileIsDecimal() throws IOException {
    assertThat(read("g,y\na,1.234", Map.of(), "y")).containsExactly(1.234);
  }

  @Test
  void theColumnSettlesADoubtAndSaysSo() throws IOException {
    try (Reading reading = Reading.of("g,y\na,1.234\nb,\"2,5\"")) {
      assertThat(reading.numbers("y")).containsExactly(1234, 2.5);
      assertThat(reading.warnings()).singleElement().asString().contains("was read as 1234");
    }
  }

  @Test
  void otherColumnsSettleADoubtOnlyIfTheyAgree() throws IOException {
    String text = "y;u;v\n1,234;2,5;2.5";
    assertThat(read(text, Map.of(), "y", "u")).containsExactly(1.234);
    assertThat(read(text, Map.of(), "y", "v")).containsExactly(1234);
    assertThatThrownBy(() -> read(text, Map.of(), "y", "u", "v")).hasMessageContaining("ambiguous");
  }

  @Test
  void anOptionMeantForAnotherFileCannotMultiplyWeightsByAThousand() throws IOException {
    String text = "g,w\na,44.804";
    assertThatThrownBy(() -> read(text, Map.of("decimal", "comma"), "w"))
        .hasMessageContaining("t.csv/decimal");
    assertThat(read(text, Map.of("totals.csv/decimal", "comma"), "w")).containsExactly(44.804);
    assertThat(read(text, Map.of("t.csv/decimal", "comma"), "w")).containsExactly(44804);
  }

  @Test
  void aColumnWithBothMarksIsRefused() {
    assertThatThrownBy(() -> read("g;y\na;1.5\nb;2,5", Map.of(), "y"))
        .hasMessageContaining("'2,5' needs a decimal comma, but '1.5' in row 1");
  }

  private static double[] read(String text, Map<String, String> options, String... names)
      throws IOException {
    try (Reading reading = Reading.of(text.getBytes(UTF_8), options, names)) {
      return reading.numbers(names);
    }
  }
}
