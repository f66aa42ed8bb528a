package org.counterweight.core.calibration;

import java.util.List;
import java.util.Objects;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code post-stratify}: scales the weights of each cell to its known total.
 *
 * <pre>
 *   factor = (total - weight of the cell's exempt rows) / weight of its other rows
 * </pre>
 *
 * <p>Backwards, h is the mean of λ over the cell's rows in scope, by incoming weight. Then z -=
 * w_out h and λ = g (λ - h), on exempt rows too, since their weight counts towards the total.
 */
public record PostStratify(
    Table totals, List<String> cells, Collapsing collapsing, @Nullable String exempt)
    implements WeightingStep {
  public static final StepKind KIND =
      new StepKind(
          "post-stratify",
          StepKind.Role.WEIGHTS,
          List.of("totals", "min-respondents", "max-factor", "exempt"),
          PostStratify::read);

  static final Layout MERGES = Layout.named("merges").text("class", "merged_with", "reason");

  private static PostStratify read(Options options) {
    options.require("totals", "a table with the cell columns and 'total'");
    Table totals = Objects.requireNonNull(options.table("totals", List.of(), List.of("total")));
    if (!totals.has("total")) {
      throw Table.noSuchColumn("total", totals.names()).in("table 'totals'");
    }
    List<String> cells = totals.names().stream().filter(name -> !name.equals("total")).toList();
    cells.forEach(name -> options.use(name, ColumnUse.As.CATEGORY));
    return new PostStratify(
        totals, cells, Collapsing.read(options), options.column("exempt", ColumnUse.As.CATEGORY));
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WeightingStep.afterDesign(earlier, layout(), MERGES);
  }

  Layout layout() {
    return Layout.named(Layout.DIAGNOSTICS)
        .keys(cells)
        .counts("merged_class", "rows")
        .numbers("total", "weight_before", "weight_after", "factor");
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    return new PostStrata(this, before, notes);
  }
}
