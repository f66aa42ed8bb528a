package org.counterweight.core.allocation.input;

import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Wording;

/**
 * The options of the composite estimator α Ŷ_A + (1 - α) Ŷ_B, where A reweights the first-attempt
 * respondents alone and B uses the follow-up. Its mean square error is V1 + α² (VR + b²) + (1 - α)²
 * V2.
 *
 * @param alpha NaN for the best one
 * @param assumedBias b, the bias of Ŷ_A, as a share of the estimate
 */
public record Blend(double alpha, double assumedBias) {
  private static final String BEST = "best";

  /** Reads {@code alpha} and {@code assumed-bias}. A fallback of NaN stands for the best. */
  public static Blend read(Options options, double fallback) {
    String text = options.text("alpha");
    double alpha;
    if (text == null ? Double.isNaN(fallback) : Names.fold(text).equals(BEST)) {
      alpha = Double.NaN;
    } else if (text != null && Double.isNaN(NumberText.parse(text))) {
      throw Options.fault(
          "alpha", Wording.quote(text) + " is not a choice. Give a number from 0 to 1, or best.");
    } else {
      alpha = options.number("alpha", fallback, a -> a >= 0 && a <= 1, "from 0 to 1, or best");
    }
    return new Blend(
        alpha,
        options.number(
            "assumed-bias",
            0,
            b -> Math.abs(b) <= 1,
            "a share of the estimate from -1 to 1, such as 0.02 for 2 %"));
  }

  public boolean seeksBest() {
    return Double.isNaN(alpha);
  }

  /** The α that minimises α² · respondents + (1 - α)² · followUp; 0 if both are 0. */
  public static double best(double respondents, double followUp) {
    return followUp > 0 ? followUp / (Math.max(0, respondents) + followUp) : 0;
  }

  /** Warns that a positive α with no assumed bias takes the follow-up's purpose for granted. */
  public static void warnOfAssumingNoBias(double alpha, Notes notes) {
    if (alpha > 0) {
      notes.warn(
          "alpha is %s and no bias is assumed. The gain comes from assuming that nonrespondents resemble respondents, which is what a follow-up is meant to check. Set assumed-bias, or alpha: 0."
              .formatted(Wording.number(alpha)));
    }
  }
}
