package org.counterweight.core.nonresponse;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;

/** The table of response by class, which weighting classes and the propensity model both give. */
final class ClassRates {
  /** The merges that collapsing made, each with its reason. */
  static final Layout MERGES =
      Layout.named("merges").text("adjustment", "class", "merged_with", "reason");

  private ClassRates() {}

  static Layout layout(List<String> keys) {
    return Layout.named(Layout.DIAGNOSTICS)
        .keys(keys)
        .text("adjustment")
        .counts("merged_class", "rows", "respondents")
        .numbers(
            "response_rate", "weighted_response_rate", "weight_before", "weight_after", "factor");
  }

  /** Adds a line for each class. The factor is the mean of its respondents', by weight. */
  static void add(
      Rows table,
      Round.Parties round,
      Cells classes,
      IntUnaryOperator mergedClass,
      double[] in,
      double[] out) {
    Groups groups = classes.groups();
    int[] rows = groups.sizes();
    double[] respondents = groups.sums(k -> round.kept()[k] ? 1 : 0);
    double[] before = groups.sums(k -> in[k]);
    double[] responding = groups.sums(k -> round.kept()[k] ? in[k] : 0);
    double[] after = groups.sums(k -> out[k]);
    for (int c = 0; c < classes.count(); c++) {
      table.add(
          classes.labels(c),
          round.label(),
          mergedClass.applyAsInt(c) + 1,
          rows[c],
          respondents[c],
          respondents[c] / rows[c],
          responding[c] / before[c],
          before[c],
          after[c],
          after[c] / responding[c]);
    }
  }
}
