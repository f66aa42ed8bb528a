package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.counterweight.core.allocation.Fixtures.filter;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.select;
import static org.counterweight.core.allocation.Fixtures.warnings;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.stream.IntStream;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;

/** Slips in preparing the input, which would otherwise give a plausible allocation. */
class AllocateSlipsTest {
  private static final Table SAMPLE = resource("stratified.csv");
  private static final String DESIGN = "design: {weight: weight, strata: stratum}";

  private static String warningsOf(Table sample, String design, String options) {
    return warnings(
        run(sample, design, "allocate: {response: responded, variables: y, " + options + "}"));
  }

  @Test
  void aSampleOfRespondentsAloneWarns() {
    assertThat(warningsOf(filter(SAMPLE, "responded", "1"), DESIGN, "cv: 0.1"))
        .contains("every row responded");
    assertThat(warningsOf(SAMPLE, DESIGN, "cv: 0.1")).isEmpty();
  }

  @Test
  void aReversedResponseColumnIsNamed() {
    Table reversed = with(SAMPLE, "responded", k -> SAMPLE.numbers("responded")[k] == 0);
    assertThatThrownBy(() -> warningsOf(reversed, DESIGN, "cv: 0.1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Check that 'responded' is yes");
  }

  @Test
  void householdsThatRespondWholeWarn() {
    Table persons =
        select(
            with(SAMPLE, "household", k -> k),
            IntStream.range(0, 2 * SAMPLE.rowCount()).map(k -> k / 2).toArray());
    String design = "design: {weight: weight, strata: stratum, clusters: household}";
    assertThat(warningsOf(persons, design, "cv: 0.1")).contains("each 'household' all responded");
    assertThat(warningsOf(with(SAMPLE, "household", k -> k / 4), design, "cv: 0.1"))
        .doesNotContain("all responded");
  }

  @Test
  void aSizeInOtherUnitsWarns() {
    String options = "domains: domain, targets: {domain: east, cv: 0.1, size: %s}";
    assertThat(warningsOf(SAMPLE, DESIGN, options.formatted(0.809)))
        .contains("'size'", "domain=east");
    assertThat(warningsOf(SAMPLE, DESIGN, options.formatted(809))).isEmpty();
  }

  @Test
  void targetsForDomainsThatAreNotNamedWarn() {
    assertThat(warningsOf(SAMPLE, DESIGN, "targets: {domain: east, cv: 0.1}"))
        .contains("hold for the whole population");
    assertThat(warningsOf(SAMPLE, DESIGN, "targets: {cv: 0.1}")).isEmpty();
  }
}
