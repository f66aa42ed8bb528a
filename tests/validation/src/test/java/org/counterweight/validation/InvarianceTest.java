package org.counterweight.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.table.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Two ways to ask for the same figure must agree, under every chain of the coverage study. */
class InvarianceTest {
  private static final int DOMAINS = 150;

  static Stream<Arguments> chainsAndForms() {
    return Survey.all(new Schools()).stream()
        .flatMap(
            survey ->
                Stream.of("linearised", "double-sum", "el-beshir")
                    .map(form -> Arguments.of(survey.name(), form, survey)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("chainsAndForms")
  void oneOfManyDomainsIsTheTotalOfAnIndicatorInAnyOrderOfRows(
      String name, String form, Survey survey) {
    Units sample = survey.fieldwork().apply(new Chance(name.length()));
    double[] y = sample.get("tested");
    double[] domain = sample.put("domain", k -> k % 3 == 0 ? 0 : k % DOMAINS);
    sample.put("inside", k -> domain[k] == 0 ? y[k] : 0);
    int rows = sample.count();
    Units reversed = sample.select(IntStream.range(0, rows).map(k -> rows - 1 - k).toArray());
    Table many =
        Steps.of(survey.plan("estimate: {total: tested, by: domain, variance: " + form + "}"))
            .run(sample.table())
            .table("variance");
    double[] alone =
        Steps.of(survey.plan("estimate: {total: inside, variance: " + form + "}"))
            .run(reversed.table())
            .table("variance")
            .numbers("variance");
    double[] amongMany =
        IntStream.range(0, many.rowCount())
            .filter(k -> many.categories("domain").text(k).equals("0"))
            .mapToDouble(k -> many.numbers("variance")[k])
            .toArray();
    assertThat(amongMany).containsExactly(alone, within(1e-7 * Math.abs(alone[0])));
  }
}
