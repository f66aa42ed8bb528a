package org.counterweight.validation;

import java.util.List;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Table;

/** The steps of a plan, read once from their text and run on many samples. */
record Steps(List<PlanStep> list) {
  static Steps of(String... lines) {
    return of(List.of(lines));
  }

  static Steps of(List<String> lines) {
    String plan = "steps:\n  - " + String.join("\n  - ", lines);
    return new Steps(PlanFormat.read(plan, TableSource.NONE).steps());
  }

  Run run(Table data) {
    Run run = Run.start(data);
    for (PlanStep step : list) {
      run = run.then(step, Progress.NONE);
    }
    return run;
  }

  static double[] finalWeights(Run run) {
    return run.weights().get(run.weights().size() - 1).numbers();
  }

  /** A number in the first row of a table that has a label in a key column. */
  static double cell(Table table, String key, String label, String column) {
    for (int k = 0; k < table.rowCount(); k++) {
      if (table.categories(key).text(k).equals(label)) {
        return table.numbers(column)[k];
      }
    }
    throw new IllegalArgumentException("no row has " + key + "=" + label);
  }
}
