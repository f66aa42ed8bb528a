package org.counterweight.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.validation.CoverageStudy.Result;
import org.counterweight.validation.Performance.Estimate;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoverageStudyTest {
  private static final Schools SCHOOLS = new Schools();

  /** The first seven chains, which the manual says meet the expectation. */
  static Stream<Named<Survey>> soundChains() {
    return Survey.all(SCHOOLS).stream().limit(7).map(survey -> Named.of(survey.name(), survey));
  }

  @ParameterizedTest
  @MethodSource("soundChains")
  void aShortStudyMeetsTheExpectationWithinItsMonteCarloError(Survey survey) {
    for (Result result : CoverageStudy.run(SCHOOLS, survey, 300)) {
      assertThat(result.hasManyRespondents()).isTrue();
      assertThat(result.refused()).isZero();
      assertThat(result.whole().relativeBias().isWithin(-1e-3, 1e-3, 3)).isTrue();
      assertThat(result.meets(2.5))
          .as(
              "%s: %s, %s",
              result.statistic(), result.whole().varianceBias(), result.whole().coverage())
          .isTrue();
    }
  }

  @Test
  void theFiguresDoNotDependOnTheThreads() {
    Survey survey = Survey.all(SCHOOLS).get(2);
    Performance[] inTurn = new Performance[2];
    // A task's own tasks run on one thread.
    Parallel.forEach(
        2, Progress.NONE, i -> inTurn[i] = CoverageStudy.run(SCHOOLS, survey, 20).get(0).whole());
    assertThat(CoverageStudy.run(SCHOOLS, survey, 20).get(0).whole().varianceBias())
        .isEqualTo(inTurn[0].varianceBias())
        .isEqualTo(inTurn[1].varianceBias());
  }

  @Test
  void performanceIsAsWorkedByHand() {
    Performance found =
        new Performance(
            10,
            new Estimate[] {
              new Estimate(9, 1, 7, 11), new Estimate(11, 2, 7, 15), new Estimate(13, 1, 11, 15)
            });
    assertThat(found.relativeBias().value()).isCloseTo(0.1, within(1e-12));
    assertThat(found.relativeBias().error()).isCloseTo(0.2 / Math.sqrt(3), within(1e-12));
    assertThat(found.varianceBias().value()).isCloseTo(2.0 / 4 - 1, within(1e-12));
    assertThat(found.varianceOverMse().value()).isCloseTo(6.0 / 11 - 1, within(1e-12));
    assertThat(found.coverage().value()).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(found.shareTooHigh()).isCloseTo(1.0 / 3, within(1e-12));
  }
}
