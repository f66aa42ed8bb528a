package org.counterweight.core.allocation.input;

import java.util.List;
import org.counterweight.core.step.Layout;

/** The two tables from which a follow-up is drawn. */
public final class Handover {
  private Handover() {}

  /** How many nonrespondents to follow up in each cell. */
  public static Layout allocation(List<String> cells) {
    return Layout.named("allocation")
        .keys(cells)
        .counts("nonrespondents", "follow_up")
        .numbers("cost", "follow_up_real", "weight_factor")
        .counts("sampled", "respondents", "min", "max")
        .numbers("unit_cost", "response_rate")
        .text("response_column");
  }

  /** The sampling fractions of each wave and stratum, and the counts to expect from them. */
  public static Layout fractions(List<String> strata) {
    return Layout.named("fractions")
        .counts("wave")
        .keys(strata)
        .numbers("main_fraction", "follow_up_fraction", "population_size")
        .numbers("expected_sample", "expected_early", "expected_marked")
        .numbers("expected_follow_ups", "expected_new_follow_ups", "cost")
        .text("main_bound", "follow_up_bound");
  }
}
