package org.counterweight.core.allocation.input;

import java.util.stream.DoubleStream;
import org.counterweight.core.step.Notes;

/** What all planning steps check of their target CVs. */
public final class TargetCvs {
  private TargetCvs() {}

  /** Warns of a CV that was probably given in per cent. NaN stands for no target. */
  public static void warnOfPercentages(DoubleStream cvs, Notes notes) {
    if (cvs.anyMatch(cv -> cv >= 1)) {
      notes.warn("a target CV is 1 or above, and 1 is 100 %. For 5 %, write 0.05.");
    }
  }
}
