package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a step tells its user besides tables. */
public final class Notes {
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> summary = new ArrayList<>();

  /** Adds a warning, unless it is there already. One warning covers many rows, with a count. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Adds a short sentence on what the step did. */
  public void summarise(String sentence) {
    summary.add(sentence);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> summary() {
    return List.copyOf(summary);
  }
}
