package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.design.UnitValues;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The classes of a comparison, for one set of respondents. A cell is a combination of the class
 * columns inside a group (or across all strata), and a class is one cell or a run of merged ones.
 */
final class ResponseClasses {
  /**
   * One class.
   *
   * @param group the group of its first row, which is that of all unless classes cross strata
   * @param labels its labels in each class column; those of merged cells are joined by " + "
   * @param size N_c, or NaN if it is unknown
   * @param estimatedSize the sum of its design weights, without the factor L/l of a cluster
   * @param factor the sum of its design weights over that of its respondents
   */
  record ResponseClass(
      String name,
      int group,
      List<String> labels,
      int[] rows,
      int[] respondents,
      double size,
      double estimatedSize,
      double factor) {}

  private final RandomRows design;
  private final boolean[] responded;
  private final Cells cells;
  private final int groupColumns;
  private final double[] cellSizes;
  private final List<ResponseClass> classes = new ArrayList<>();

  ResponseClasses(
      CompareAdjustments options, Table data, RandomRows design, boolean[] responded, Notes notes) {
    this.design = design;
    this.responded = responded;
    List<String> within = options.acrossStrata() ? List.of() : design.groups().names();
    groupColumns = within.size();
    cells =
        Cells.of(
                data,
                Stream.concat(within.stream(), options.classes().stream()).toList(),
                k -> true)
            .coarse(Limits.CLASSES, "class");
    cellSizes = new double[cells.count()];
    Arrays.fill(cellSizes, Double.NaN);
    if (options.classSize() != null) {
      readSizes(data, options.classSize());
    }
    int[] starts = mergedRuns(new Collapsing(options.minRespondents(), Double.POSITIVE_INFINITY));
    Groups.Members members = cells.groups().members();
    List<String> merges = new ArrayList<>();
    for (int c = 0; c + 1 < starts.length; c++) {
      classes.add(classOf(starts[c], starts[c + 1], members));
      if (starts[c + 1] - starts[c] > 1) {
        merges.add(classes.get(c).name());
      }
    }
    if (!merges.isEmpty()) {
      notes.warn(
          "classes were merged to reach min-respondents: %s. The table comparison-classes lists them all."
              .formatted(Wording.list(merges)));
    }
  }

  /** The classes, group by group. */
  List<ResponseClass> list() {
    return classes;
  }

  boolean responded(int row) {
    return responded[row];
  }

  private ResponseClass classOf(int from, int to, Groups.Members members) {
    int[] rows = Arrays.copyOfRange(members.rows(), members.starts()[from], members.starts()[to]);
    int[] respondents = IntStream.of(rows).filter(k -> responded[k]).toArray();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < cells.names().size(); i++) {
      labels.add(String.join(" + ", new LinkedHashSet<>(labels(from, to, i))));
    }
    String name = Cells.describe(cells.names(), labels);
    int group = design.groupOf(rows[0]);
    if (respondents.length == 0) {
      boolean canMerge = IntStream.of(design.rows(group)).anyMatch(k -> responded[k]);
      throw new InputException(
          "class %s has %s and no respondent. %s"
              .formatted(
                  name,
                  Wording.count(rows.length, "sampled row"),
                  canMerge || groupColumns < design.groups().names().size()
                      ? "Set min-respondents to merge it with a neighbour, or choose coarser"
                          + " classes."
                      : "Nobody in %s responded: check the response, or use 'weighting-class', whose classes cut across strata and clusters."
                          .formatted(design.describe(group))));
    }
    double weight = weightOf(rows);
    return new ResponseClass(
        name,
        group,
        labels.subList(groupColumns, labels.size()),
        rows,
        respondents,
        Arrays.stream(cellSizes, from, to).sum(),
        weight / design.expansion(group),
        weight / weightOf(respondents));
  }

  private double weightOf(int[] rows) {
    return IntStream.of(rows).mapToDouble(k -> design.weight(design.groupOf(k))).sum();
  }

  /** The first cell of each class, and then the count of cells. No merge leaves its group. */
  private int[] mergedRuns(Collapsing rule) {
    if (!rule.isOn()) {
      return IntStream.rangeClosed(0, cells.count()).toArray();
    }
    double[] respondents = cells.groups().sums(k -> responded[k] ? 1 : 0);
    IntStream.Builder starts = IntStream.builder();
    int from = 0;
    for (int to = 1; to <= cells.count(); to++) {
      if (to == cells.count() || !inOneGroup(from, to)) {
        double[] counts = Arrays.copyOfRange(respondents, from, to);
        double[] ones = DoubleStream.of(counts).map(count -> 1).toArray();
        Groups merged = rule.apply(cellsAlone(from, to), counts, ones, ones, new Notes()).merged();
        for (int first : merged.firstRows()) {
          starts.add(from + first);
        }
        from = to;
      }
    }
    return starts.add(cells.count()).build().toArray();
  }

  private boolean inOneGroup(int cell, int other) {
    return groupColumns == 0
        || design.groupOf(cells.firstRow(cell)) == design.groupOf(cells.firstRow(other));
  }

  /** Some cells without their group columns, as if they were all there are. */
  private Cells cellsAlone(int from, int to) {
    List<Column> columns = new ArrayList<>();
    for (int i = groupColumns; i < cells.names().size(); i++) {
      columns.add(Column.ofText(cells.names().get(i), labels(from, to, i)));
    }
    Table table = Table.of(columns);
    return Cells.of(table, table.names(), k -> true);
  }

  private List<String> labels(int from, int to, int column) {
    return IntStream.range(from, to).mapToObj(c -> cells.labels(c).get(column)).toList();
  }

  private void readSizes(Table data, String column) {
    double[] sizes =
        UnitValues.constant(
            data,
            cells.groups(),
            data.numbers(column, k -> true),
            "the class size " + Wording.quote(column),
            c -> "class " + cells.describe(c));
    int[] sampled = cells.groups().sizes();
    double[] ofGroup = new double[design.groups().count()];
    for (int c = 0; c < sizes.length; c++) {
      if (sizes[c] < sampled[c]) {
        throw new InputException(
            "class %s has %s, but its class size %s is %s. Give the number of units in the class's population."
                .formatted(
                    cells.describe(c),
                    Wording.count(sampled[c], "sampled row"),
                    Wording.quote(column),
                    Wording.number(sizes[c])));
      }
      cellSizes[c] = sizes[c];
      ofGroup[design.groupOf(cells.firstRow(c))] += sizes[c];
    }
    for (int g = 0; g < ofGroup.length; g++) {
      if (Math.abs(ofGroup[g] - design.population(g)) > 1e-9 * design.population(g)) {
        throw new InputException(
            "the class sizes %s in %s add up to %s, but its population size is %s. %s"
                .formatted(
                    Wording.quote(column),
                    design.describe(g),
                    Wording.number(ofGroup[g]),
                    Wording.number(design.population(g)),
                    ofGroup[g] < design.population(g)
                        ? "If a post-stratum has no sampled unit, add its size to that of a similar"
                            + " class."
                        : "Give each class's size inside its stratum or cluster."));
      }
    }
  }
}
