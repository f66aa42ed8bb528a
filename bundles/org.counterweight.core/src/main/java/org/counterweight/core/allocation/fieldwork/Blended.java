package org.counterweight.core.allocation.fieldwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Blend;
import org.counterweight.core.estimation.Estimator;
import org.counterweight.core.estimation.Statistic;
import org.counterweight.core.step.Progress;
import org.counterweight.core.variance.Form;

/**
 * One statistic in one domain, under both chains. Given the sample their errors are uncorrelated,
 * so the composite's variance is V1 + α² VR + (1 - α)² V2.
 *
 * @param firstPhase V1, chain B's components from before the follow-up
 * @param response VR, chain A's later component
 * @param followUp V2, chain B's later components
 * @param bias b, the assumed bias of A's estimate
 */
record Blended(
    int statistic,
    int domain,
    Statistic.Fit ofRespondents,
    Statistic.Fit ofFollowUp,
    double firstPhase,
    double response,
    double followUp,
    double bias) {

  private static final int FEWEST_FOR_A_TEST = 10;

  /** Every statistic in every domain, given by its rows that chain B keeps. */
  static List<Blended> of(
      TwoChains chains,
      List<Statistic> statistics,
      List<int[]> domains,
      double biasShare,
      Progress progress) {
    boolean[] responded = chains.respondents().alive();
    Estimator a = new Estimator(chains.respondents(), Form.LINEARISED);
    Estimator b = new Estimator(chains.followUp(), Form.LINEARISED);
    Estimator.Result[][] ofA =
        a.estimate(
            statistics,
            domains.stream()
                .map(rows -> Arrays.stream(rows).filter(k -> responded[k]).toArray())
                .toList(),
            progress.part(0, 0.5));
    Estimator.Result[][] ofB = b.estimate(statistics, domains, progress.part(0.5, 1));
    List<Blended> all = new ArrayList<>();
    for (int s = 0; s < statistics.size(); s++) {
      for (int d = 0; d < domains.size(); d++) {
        double later = after(chains.shared(), b, ofB[d][s]);
        all.add(
            new Blended(
                s,
                d,
                ofA[d][s].fit(),
                ofB[d][s].fit(),
                ofB[d][s].variance() - later,
                ofA[d][s].fit().count() == 0 ? 0 : after(chains.shared(), a, ofA[d][s]),
                later,
                biasShare * ofB[d][s].fit().value()));
      }
    }
    return all;
  }

  /** The sum of the components that belong to steps after the first few. */
  private static double after(int steps, Estimator estimator, Estimator.Result result) {
    return IntStream.range(0, result.components().length)
        .filter(j -> estimator.pass().phases().get(j).step() > steps)
        .mapToDouble(j -> result.components()[j])
        .sum();
  }

  /** The α that minimises the sum of the estimates' squared CVs, their assumed bias included. */
  static double commonAlpha(List<Blended> all) {
    double respondents = 0;
    double followUp = 0;
    for (Blended one : all) {
      double square = one.ofFollowUp.value() * one.ofFollowUp.value();
      if (square > 0 && one.ofRespondents.count() > 1) {
        respondents += (one.response + one.bias * one.bias) / square;
        followUp += one.followUp / square;
      }
    }
    return Blend.best(respondents, followUp);
  }

  /** Whether A and B are more than three standard errors further apart than the assumed bias. */
  boolean contradictsAssumedBias() {
    double distance = Math.abs(ofRespondents.value() - ofFollowUp.value()) - Math.abs(bias);
    return ofRespondents.count() >= FEWEST_FOR_A_TEST
        && distance > 3 * Math.sqrt(response + followUp) + 1e-6 * Math.abs(ofFollowUp.value());
  }

  double bestAlpha() {
    return ofRespondents.count() > 1 ? Blend.best(response + bias * bias, followUp) : Double.NaN;
  }

  /** The variance; 0 if it is negative by rounding alone. */
  double variance(double alpha) {
    double variance = firstPhase + alpha * alpha * response + (1 - alpha) * (1 - alpha) * followUp;
    double rounding = 1e-12 * (ofFollowUp.value() * ofFollowUp.value() + ofFollowUp.squares());
    return variance < 0 && variance >= -rounding ? 0 : variance;
  }
}
