package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.allocation.solver.FractionProblem.Range;
import org.counterweight.core.allocation.solver.FractionProblem.Stratum;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Wording;

/**
 * The planner's costs and bounds. With N units in a stratum and the mean early response p,
 *
 * <pre>
 *   cost = overhead + Σ A f + B f φ     A = N (send + process p)     B = N (1 - p)(follow_up + process)
 * </pre>
 */
record StratumTerms(OptionTable table, double overhead, Range main, Range followUp) {
  private static final double LEAST_FRACTION = 1e-6;
  private static final String FRACTION = "above 0 and at most 1";

  static StratumTerms read(Options options) {
    options.require("costs", "a table of the stratum columns, send, process and follow_up");
    List<String> numbers = new ArrayList<>(List.of("send", "process", "follow_up"));
    for (String fraction : List.of("main_fraction", "follow_up_fraction")) {
      numbers.addAll(List.of(fraction, "min_" + fraction, "max_" + fraction));
    }
    return new StratumTerms(
        Objects.requireNonNull(OptionTable.read(options, "costs", List.of(), numbers)),
        options.number("overhead", 0, c -> c >= 0, "0 or more"),
        range(options, "main-fraction"),
        range(options, "follow-up-fraction"));
  }

  private static Range range(Options options, String name) {
    List<Double> bounds = options.numbers(name, StratumTerms::isFraction, FRACTION);
    if (bounds.isEmpty()) {
      return new Range(LEAST_FRACTION, 1);
    }
    Range range = new Range(bounds.get(0), bounds.get(bounds.size() - 1));
    if (bounds.size() > 2 || range.low() > range.high()) {
      throw Options.fault(
          name,
          "it takes a lower bound and an upper bound that is not below it, as in [0.1, 0.8]. One"
              + " value fixes the fraction.");
    }
    return range;
  }

  List<Stratum> of(Frame frame, Notes notes) {
    table.warnOfUnread(frame.strata().names(), notes);
    double[] send = table.required("send", c -> c >= 0, "0 or more");
    double[] process = table.required("process", c -> c >= 0, "0 or more");
    double[] chase = table.required("follow_up", c -> c >= 0, "0 or more");
    List<Range> mains = ranges("main_fraction", main);
    List<Range> followUps = ranges("follow_up_fraction", followUp);
    int[] rows = table.rowsOf(frame.strata(), "stratum", h -> true, notes);
    double[] sizes = frame.sizes();
    double[] late = frame.late();
    List<Stratum> strata = new ArrayList<>();
    for (int h = 0; h < rows.length; h++) {
      int row = rows[h];
      strata.add(
          new Stratum(
              sizes[h] * send[row] + Math.max(0, sizes[h] - late[h]) * process[row],
              late[h] * (chase[row] + process[row]),
              mains.get(row),
              followUps.get(row)));
    }
    return strata;
  }

  /** Each row's fixed fraction, else its own bounds, else the step's. */
  private List<Range> ranges(String name, Range common) {
    double[] fixed = table.optional(name, Double.NaN, StratumTerms::isFraction, FRACTION);
    double[] low = table.optional("min_" + name, common.low(), StratumTerms::isFraction, FRACTION);
    double[] high =
        table.optional("max_" + name, common.high(), StratumTerms::isFraction, FRACTION);
    List<Range> ranges = new ArrayList<>();
    for (int row = 0; row < fixed.length; row++) {
      if (Double.isNaN(fixed[row]) && low[row] > high[row]) {
        throw table.fault(
            "%s: the lower bound %s of %s is above its upper bound %s. Correct one of them."
                .formatted(
                    table.table().rowName(row),
                    Wording.number(low[row]),
                    name,
                    Wording.number(high[row])));
      }
      ranges.add(
          Double.isNaN(fixed[row]) ? new Range(low[row], high[row]) : Range.fixed(fixed[row]));
    }
    return ranges;
  }

  private static boolean isFraction(double value) {
    return value > 0 && value <= 1;
  }
}
