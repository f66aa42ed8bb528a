package org.counterweight.core.allocation.fieldwork;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.counterweight.core.calibration.Calibrate;
import org.counterweight.core.calibration.PostStratify;
import org.counterweight.core.calibration.Trim;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.design.Subsample;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The two weighting chains of a composite estimator. They share the steps before the follow-up, and
 * any calibration to known totals or trimming after it.
 *
 * @param respondents chain A, which reweights the first-attempt respondents alone
 * @param followUp chain B, the plan's own
 * @param shared the number of steps before the follow-up
 */
record TwoChains(Chain respondents, Chain followUp, int shared) {
  /**
   * The position of the subsample that began the follow-up.
   *
   * @param response the column that it exempts; by default that of the latest subsample with one
   */
  static int followUpAmong(List<Step> steps, @Nullable String response) {
    String wanted = response;
    for (Step step : steps) {
      if (response == null && step instanceof Subsample subsample && subsample.exempt() != null) {
        wanted = subsample.exempt();
      }
    }
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i) instanceof Subsample subsample && isSame(subsample.exempt(), wanted)) {
        return i;
      }
    }
    throw new InputException(
        "it needs a follow-up. Put before it a 'subsample' whose 'exempt' is %s."
            .formatted(
                response == null
                    ? "the column of first-attempt respondents"
                    : Wording.quote(response)));
  }

  /** Makes chain A by putting a nonresponse adjustment in the place of the follow-up's steps. */
  static TwoChains of(
      Chain followUp, int shared, WeightingStep adjustment, Notes notes, Progress progress) {
    String response = Objects.requireNonNull(((Subsample) followUp.steps().get(shared)).exempt());
    boolean[] live = followUp.upTo(shared).alive();
    boolean[] responded = followUp.data().flags(response, k -> live[k]);
    Chain respondents = then(followUp.upTo(shared), adjustment, notes, progress);
    boolean pastFollowUp = false;
    for (int i = shared + 1; i < followUp.links().size(); i++) {
      Chain.Link link = followUp.links().get(i);
      double[] before = followUp.links().get(i - 1).weights();
      if (suitsBothChains(link.step(), response)) {
        pastFollowUp = true;
        respondents = then(respondents, link.step(), notes, progress);
      } else if (pastFollowUp
          || usesKnownTotals(link)
          || IntStream.range(0, before.length)
              .anyMatch(k -> responded[k] && link.weights()[k] != before[k])) {
        throw new InputException(
            "weighting step %d does not fit. The follow-up may be adjusted for its own nonresponse, with exempt: %s. After that, only a calibration to known totals or a trimming may come, without that exemption. Change or remove the step."
                .formatted(i + 1, response));
      }
    }
    return new TwoChains(respondents, followUp, shared);
  }

  private static Chain then(Chain chain, WeightingStep step, Notes notes, Progress progress) {
    String place = "for the first-attempt respondents alone";
    Notes own = new Notes();
    try {
      Chain longer = chain.then(step, own, progress);
      longer.last().outcome().describe(own);
      own.warnings().forEach(warning -> notes.warn(place + ": " + warning));
      return longer;
    } catch (InputException e) {
      throw e.in(place);
    }
  }

  private static boolean suitsBothChains(WeightingStep step, String response) {
    if (step instanceof Calibrate calibrate) {
      return calibrate.estimated() == null
          && calibrate.response() == null
          && !isSame(calibrate.exempt(), response);
    }
    return (step instanceof PostStratify cells && !isSame(cells.exempt(), response))
        || (step instanceof Trim trim && !isSame(trim.exempt(), response));
  }

  /** Known totals lower B's first-phase variance, which then no longer stands for A's. */
  private static boolean usesKnownTotals(Chain.Link link) {
    return link.step() instanceof PostStratify
        || (link.step() instanceof Calibrate
            && link.outcome()
                .describe(new Notes())
                .get(0)
                .table()
                .categories("source")
                .labels()
                .contains("known"));
  }

  private static boolean isSame(@Nullable String column, @Nullable String other) {
    return column != null && other != null && Names.fold(column).equals(Names.fold(other));
  }

  /** α w_A + (1 - α) w_B. */
  double[] weights(double alpha) {
    double[] a = respondents.weights();
    double[] b = followUp.weights();
    return IntStream.range(0, a.length)
        .mapToDouble(k -> alpha * a[k] + (1 - alpha) * b[k])
        .toArray();
  }
}
