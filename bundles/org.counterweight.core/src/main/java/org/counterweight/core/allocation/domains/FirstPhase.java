package org.counterweight.core.allocation.domains;

import java.util.List;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Cells;

/** The outcome of the first phase, observed or assumed. */
interface FirstPhase {
  /** How a domain's total will be estimated, which decides the residual. */
  enum Estimator {
    /** The weighted mean times the domain's size. A domain's mean has the same CV. */
    RATIO,
    /** The weighted sum. */
    EXPANSION,
    /** The sum over strata of the domain's mean there times its size there. */
    SEPARATE_RATIO
  }

  Cells cells();

  /** The sampled units of each cell; NaN if unknown. */
  double[] sampled();

  /** M, the nonrespondents of each cell. */
  int[] nonrespondents();

  List<String> variables();

  Domains domains();

  /** One measure for each goal. */
  List<Measure> measure(List<Goal> goals, Notes notes, Progress progress);
}
