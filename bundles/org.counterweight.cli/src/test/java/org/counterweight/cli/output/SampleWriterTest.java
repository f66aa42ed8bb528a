package org.counterweight.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.counterweight.cli.input.Reading;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleWriterTest {
  @TempDir Path folder;

  @Test
  void plainRowsAreCopiedByteForByte() throws IOException {
    assertThat(write("id,w\r\n\"007\",1.50\r\n\r\n x ,1e3", Formulas.GUARDED, column("v", 2, 0.1)))
        .isEqualTo("id,w,v\n\"007\",1.50,2\n x ,1e3,0.1\n");
  }

  @Test
  void numbersThatWereReadGetADecimalPointAndOtherCellsStayText() throws IOException {
    assertThat(write("id;w\n1,10;1.234,5\nb;", Formulas.GUARDED, column("v", 1e-5, Double.NaN)))
        .isEqualTo("id,w,v\n\"1,10\",1234.5,0.00001\nb,,\n");
  }

  @Test
  void aColumnWithTheNameOfANewOneIsKeptUnderAnother() throws IOException {
    assertThat(write("v,input_v,V,w\n1,2,0,3", Formulas.GUARDED, column("v", 4)))
        .isEqualTo("input_input_v,input_v,V,w,v\n1,2,0,3,4\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "-cmd|x", "-1-2"})
  void formulasStayTextUnlessVerbatim(String cell) throws IOException {
    String text = "id,w\n" + cell + ",1\n";
    assertThat(write(text, Formulas.GUARDED)).isEqualTo("id,w\n'" + cell + ",1\n");
    assertThat(write(text, Formulas.VERBATIM)).isEqualTo(text);
    assertThat(write("id,w\n\"" + cell + "\",1\n", Formulas.GUARDED)).contains("\n'" + cell);

    Path table = folder.resolve("table.csv");
    TableWriter.write(
        Table.of(List.of(Column.ofText(cell, List.of(cell)))), table, Formulas.GUARDED);
    assertThat(table).hasContent("'" + cell + "\n'" + cell);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-5", "+5", "-0.5", "-1e-3", "\"-1,5\"", "-5%", "-", "a=b"})
  void numbersAndOtherTextAreUntouched(String cell) throws IOException {
    String text = "id,w\n" + cell + ",1\n";
    assertThat(write(text, Formulas.GUARDED)).isEqualTo(text);
  }

  @Test
  void rowsKeepTheirOrderBesideManyColumns() throws IOException {
    double[] values = IntStream.range(0, 3000).asDoubleStream().toArray();
    Column[] added =
        IntStream.range(0, 300).mapToObj(i -> column("r" + i, values)).toArray(Column[]::new);
    String text =
        IntStream.range(0, 3000).mapToObj(k -> k + "\n").collect(Collectors.joining("", "w\n", ""));
    assertThat(write(text, Formulas.GUARDED, added).lines().skip(1).toList())
        .isEqualTo(IntStream.range(0, 3000).mapToObj(k -> (k + ",").repeat(300) + k).toList());
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void cancellingLeavesNoThreadWaiting() throws IOException {
    Progress cancel =
        fraction -> {
          throw new CancellationException();
        };
    try (Reading reading = Reading.of("id,w\n" + "a,1\n".repeat(500_000))) {
      Path target = folder.resolve("out.csv");
      assertThatThrownBy(
              () -> SampleWriter.write(reading.file(), List.of(), target, Formulas.GUARDED, cancel))
          .isInstanceOf(CancellationException.class);
    }
  }

  private String write(String text, Formulas formulas, Column... added) throws IOException {
    try (Reading reading = Reading.of(text, "w")) {
      reading.numbers("w");
      Path target = folder.resolve("out.csv");
      SampleWriter.write(reading.file(), List.of(added), target, formulas, Progress.NONE);
      return Files.readString(target);
    }
  }

  private static Column column(String name, double... values) {
    return Column.ofNumbers(name, values);
  }
}
