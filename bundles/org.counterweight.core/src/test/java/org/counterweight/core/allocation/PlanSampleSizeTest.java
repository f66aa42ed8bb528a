package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.warnings;

import java.util.List;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanSampleSizeTest {
  private static final String HEADER = "N,P,S2,S2_nr,c0,c1,c2,target_variance,target_cv,budget\n";

  @Test
  void workedScenariosAreReproduced() {
    Table scenarios = resource("scenarios.csv");
    Table sizes = run(scenarios, "plan-sample-size").table("sample-size");
    for (String column : List.of("n", "f", "variance", "cost")) {
      assertThat(sizes.numbers(column)).containsExactly(scenarios.numbers(column), within(1e-8));
    }
    assertThat(sizes.numbers("n_whole")).containsExactly(187, 835, 371, 300, 300);
    assertThat(sizes.numbers("variance_whole")[0]).isBetween(0.00899, 0.009);
    assertThat(sizes.numbers("cost_whole")[1]).isBetween(5990.0, 6000.0);
    assertThat(sizes.numbers("n_full")[0]).isCloseTo(100, within(1e-9));
    assertThat(sizes.numbers("cost_full")[0]).isCloseTo(255, within(1e-9));
  }

  @Test
  void aCvIsAVarianceOverTheSquaredMeanAndColumnsCanBeNamed() {
    Table data =
        csv(
            "size,P,S2,c0,c1,c2,target_cv,mean\n1000,0.5,1,0.1,0.4,4.5,"
                + Math.sqrt(0.009) / 4
                + ",-4");
    Table sizes = run(data, "plan-sample-size: {population-size: size}").table("sample-size");
    assertThat(number(sizes, "n")).isCloseTo(186.930639376, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000,0,1,,1,1,9,0.009,, | false",
        "1000,0.5,1,,1,1,0,0.009,, | false",
        "1000,0.5,1,2,1,1,9,0.009,, | true"
      })
  void everyoneIsFollowedUpWhenSubsamplingCannotPay(String row, boolean warns) {
    Run run = run(csv(HEADER + row), "plan-sample-size");
    assertThat(number(run.table("sample-size"), "f")).isEqualTo(1);
    assertThat(number(run.table("sample-size"), "n_whole")).isEqualTo(100);
    assertThat(warnings(run).contains("Check both variances")).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000,1,1,,1,1,9,0.1,, | below 1",
        "1000,0.5,0,,1,1,9,0.1,, | above 0",
        "1000,0.5,1,,1,1,-9,0.1,, | 0 or more",
        "1000,0.5,1,,0,0,9,0.1,, | costs nothing",
        "1000,0.5,1,,1,1,9,,,3 | fewer than 2 units",
        "1000,0.5,1,,1,1,9,,, | has none of",
        "1000,0.5,1,,1,1,9,0.1,,500 | more than one of",
        "1000,0.5,1,,1,1,9,,0.1, | needs the mean"
      })
  void badScenariosAreRefused(String row, String message) {
    assertThatThrownBy(() -> run(csv(HEADER + row), "plan-sample-size"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 1", message);
  }

  @ParameterizedTest
  @CsvSource({"5, true", "0.05, false"})
  void aCvInPerCentWarns(String cv, boolean warns) {
    Run run =
        run(
            csv("N,P,S2,c0,c1,c2,target_cv,mean\n1000,0.5,1,1,1,9," + cv + ",4"),
            "plan-sample-size");
    assertThat(warnings(run).contains("write 0.05")).isEqualTo(warns);
  }
}
