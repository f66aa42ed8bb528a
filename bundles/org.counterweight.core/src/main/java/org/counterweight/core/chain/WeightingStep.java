package org.counterweight.core.chain;

import java.util.List;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;

/** A step that multiplies the weights by a factor. */
public interface WeightingStep extends Step {
  /**
   * Reads and checks the step's columns, and makes the choices that then stay fixed, such as which
   * classes are merged.
   */
  Adjustment bind(Chain before, Notes notes, Progress progress);

  /** The layouts of a step that needs a design before it. */
  static List<Layout> afterDesign(List<Step> earlier, Layout... layouts) {
    if (earlier.isEmpty()) {
      throw Chain.noDesign();
    }
    return List.of(layouts);
  }
}
