package org.counterweight.core.nonresponse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.Design;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.UnitValues;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * What responds or not as a whole: a row, or a cluster such as a household. It decides the kernel
 * of the response phase, and what counts as one respondent.
 */
final class ResponseUnits {
  /** With fewer clusters of several rows, response might be constant in them by chance. */
  private static final int TELLING_CLUSTERS = 20;

  private final Table data;
  private final @Nullable Cells clusters;
  private final boolean[] kept;

  /** Refuses a cluster that responded in part. */
  ResponseUnits(Chain before, List<String> columns, boolean[] scope, boolean[] kept, Notes notes) {
    this.data = before.data();
    this.kept = kept;
    Design design = Design.first(before.steps());
    this.clusters =
        columns.isEmpty() ? null : Cells.of(data, design.identify(columns), k -> scope[k]);
    if (clusters != null) {
      same(k -> kept[k] ? 1 : 0, "the response");
    } else if (!design.clusters().isEmpty()) {
      warnIfClustersRespondWhole(before, design, scope, notes);
    }
  }

  private void warnIfClustersRespondWhole(
      Chain before, Design design, boolean[] scope, Notes notes) {
    List<String> keys =
        Stream.concat(design.strata().stream(), design.clusters().stream()).toList();
    Cells known =
        design.clusters().size() == 1 ? SampleDesign.of(before).stages().get(0).clusters() : null;
    if (known == null
        && keys.stream()
            .anyMatch(
                key -> Arrays.stream(data.categories(key).codes()).anyMatch(code -> code < 0))) {
      return;
    }
    Groups groups = (known == null ? Cells.of(data, keys, k -> true) : known).groups();
    double[] responded = groups.sums(k -> kept[k] ? 1 : 0);
    double[] lost = groups.sums(k -> scope[k] && !kept[k] ? 1 : 0);
    if (IntStream.range(0, lost.length).allMatch(c -> responded[c] == 0 || lost[c] == 0)
        && Arrays.stream(lost).anyMatch(rows -> rows > 1)
        && IntStream.range(0, lost.length).filter(c -> responded[c] + lost[c] > 1).count()
            >= TELLING_CLUSTERS) {
      notes.warn(
          "the rows of each %s all responded or all did not, but the variance takes them to respond one by one. If they respond together, name that column under 'clusters'."
              .formatted(Wording.quote(keys.get(keys.size() - 1))));
    }
  }

  /** Whether a row stands for its unit in counts of units: it is the unit's first. */
  boolean leads(int row) {
    return clusters == null || clusters.firstRow(clusters.ids()[row]) == row;
  }

  /** Refuses classes that cut through a cluster. */
  void refuseSplitBy(Cells classes) {
    if (clusters != null) {
      UnitValues.refuseSplit(clusters, classes, "classes");
    }
  }

  /** What a count of respondents counts. */
  String respondent() {
    return clusters == null ? "respondent" : "responding cluster";
  }

  /** Each cluster's value. Refuses one whose rows differ in it. */
  double[] same(IntToDoubleFunction value, String what) {
    Cells cells = clusters;
    if (cells == null) {
      return new double[0];
    }
    double[] values = IntStream.range(0, kept.length).mapToDouble(value).toArray();
    return UnitValues.constant(
        data,
        cells.groups(),
        values,
        "clusters respond whole, so " + what,
        c -> "cluster " + cells.describe(c));
  }

  /** Simple random sampling of units from classes. */
  Kernel simpleRandom(Groups classes, int[] responding, double[] correction) {
    return Kernel.simpleRandom(
        classes.only(k -> kept[k]),
        clusters == null ? null : clusters.groups(),
        responding,
        correction);
  }

  /** Units that respond independently, with the probabilities of their rows. */
  Kernel independent(double[] p) {
    if (clusters == null) {
      return Kernel.ofRows(p.length, k -> kept[k] ? 1 - p[k] : 0);
    }
    return Kernel.ofGroups(
        clusters.groups().only(k -> kept[k]),
        Arrays.stream(same(k -> p[k], "the response probability")).map(v -> 1 - v).toArray());
  }
}
