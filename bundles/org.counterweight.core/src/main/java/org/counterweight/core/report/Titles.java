package org.counterweight.core.report;

import java.util.Locale;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Output;

/** What the page calls steps, tables and columns. A name that is not listed is just spelt out. */
final class Titles {
  private Titles() {}

  static String of(StepResult result) {
    String kind = result.step().kind().name();
    return switch (kind) {
      case "weighting-class" -> "Weighting classes";
      case "propensity" -> "Response propensity";
      case "post-stratify" -> "Post-stratification";
      case "calibrate" -> "Calibration";
      case "trim" -> "Trimming";
      case "estimate" -> "Estimates";
      case "replicate" -> "Replicates";
      case "compare-adjustments" -> "Adjustments compared";
      case "minimum-mse" -> "Minimum-MSE estimates";
      case "allocate" -> "Follow-up allocation";
      case "plan-follow-up" -> "Follow-up plan";
      case "plan-sample-size" -> "Sample size";
      case "draw-follow-up" -> "Follow-up draw";
      case "composite" -> "Composite estimates";
      default -> spelt(kind);
    };
  }

  static String numbered(StepResult result) {
    return result.position() + " " + of(result);
  }

  static String anchor(StepResult result) {
    return "step-" + result.position();
  }

  /** A table's name without what the run has put before it. A step's diagnostics have none. */
  static String ownName(StepResult result, Output output) {
    String prefix = result.step().name();
    String name = output.name().substring(prefix.isEmpty() ? 0 : prefix.length() + 1);
    if (!name.startsWith("step-")) {
      return name;
    }
    String kind = result.step().kind().name();
    return name.substring(Math.min(name.length(), name.indexOf(kind) + kind.length() + 1));
  }

  /** A name of ours in words: "target_cv" gives "Target CV". */
  static String spelt(String name) {
    StringBuilder words = new StringBuilder();
    for (String word : name.replace('-', '_').split("_", -1)) {
      words.append(words.isEmpty() ? "" : " ");
      words.append(
          switch (word) {
            case "cv", "se", "ci", "mse", "hh" -> word.toUpperCase(Locale.ROOT);
            default -> word;
          });
    }
    if (name.length() > 2 && !name.startsWith("n_")) {
      words.setCharAt(0, Character.toUpperCase(words.charAt(0)));
    }
    return words.toString().replace("ollow up", "ollow-up");
  }
}
