package org.counterweight.core.allocation.domains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.allocation.solver.Sparse;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A first phase described by assumed values. Each cell is a stratum with a simple random sample,
 * and each row of the table is one domain's part of it.
 *
 * <p>A part has N_d units, n_d of them sampled and M_d of those not responding, out of the cell's M
 * nonrespondents. With π = M_d/M, its standard deviation σ, and μ its mean less the estimator's
 * centre,
 *
 * <pre>
 *   A  = M² (N_d/n_d)² [π σ² + π (1 - π) μ²]
 *   V1 = (1 - n_d/N_d) (N_d²/n_d) [σ² + (1 - π) μ²]
 * </pre>
 *
 * <p>A margin joins several parts of a cell, and their means then enter as one mixture.
 */
final class AssumedPhase implements FirstPhase {
  private final OptionTable table;
  private final Estimator estimator;
  private final Cells cells;
  private final Domains domains;
  private final List<String> variableOf;
  private final double[] population;
  private final double[] sample;
  private final double[] absent;
  private final double[] mean;
  private final double[] deviation;

  /** For each row, its cell's nonrespondents, units, and units for each respondent. */
  private final double[] cellAbsent;

  private final double[] cellSample;
  private final double[] cellInflation;

  static @Nullable OptionTable table(Options options) {
    return OptionTable.read(
        options,
        "assumed",
        List.of("variable"),
        List.of("N_d", "n_d", "M_d", "M", "cv_y", "mean", "sd", "target_cv"));
  }

  AssumedPhase(
      OptionTable table,
      List<String> cellNames,
      List<String> domainNames,
      Estimator estimator,
      Notes notes) {
    if (table.rowCount() == 0) {
      throw table.fault("it has no rows. Give one for each domain in each cell.");
    }
    this.table = table;
    this.estimator = estimator;
    List<String> keys = Stream.concat(cellNames.stream(), domainNames.stream()).distinct().toList();
    table.warnOfUnread(keys, notes);
    Cells parts = table.named(() -> Cells.of(table.table(), keys, k -> true));
    this.cells = Cells.of(table.table(), cellNames, k -> true).atMost(Limits.CLASSES, "cell");
    this.domains = new Domains(table.table(), domainNames, k -> true, notes);
    this.variableOf =
        IntStream.range(0, table.rowCount())
            .mapToObj(k -> table.text(k, "variable"))
            .map(name -> name.isEmpty() ? "y" : name)
            .toList();
    this.population = table.required("N_d", v -> v > 0, "above 0");
    this.sample = table.required("n_d", v -> v > 0, "above 0");
    this.absent = table.required("M_d", v -> v >= 0, "0 or more");
    if (table.has("sd")) {
      this.mean = table.required("mean", v -> true, "a number");
      this.deviation = table.required("sd", v -> v >= 0, "0 or more");
    } else {
      this.mean =
          table.has("mean")
              ? table.required("mean", v -> true, "a number")
              : table.optional("mean", 1, v -> true, "a number");
      double[] cv = table.required("cv_y", v -> v >= 0, "0 or more");
      this.deviation =
          IntStream.range(0, cv.length).mapToDouble(k -> cv[k] * Math.abs(mean[k])).toArray();
    }
    checkRows(parts);
    this.cellAbsent = new double[sample.length];
    this.cellSample = new double[sample.length];
    this.cellInflation = new double[sample.length];
    for (String variable : variables()) {
      sumCells(cells.groups().only(k -> variableOf.get(k).equals(variable)));
    }
    checkCellsAgree();
  }

  private void checkRows(Cells parts) {
    Set<List<Object>> seen = new HashSet<>();
    for (int k = 0; k < sample.length; k++) {
      if (!seen.add(List.of(parts.ids()[k], variableOf.get(k)))) {
        throw table.fault(
            "%s repeats %s. Keep one row, or name the columns that tell them apart in 'cells' and 'domains'."
                .formatted(table.table().rowName(k), parts.describe(parts.ids()[k])));
      }
      if (sample[k] > population[k]) {
        throw table.fault(k, "n_d", "the sample is larger than the population N_d. Correct one.");
      }
      if (absent[k] > sample[k]) {
        throw table.fault(k, "M_d", "there are more nonrespondents than units n_d. Correct one.");
      }
    }
  }

  /** Fills in the cells' figures on the rows of one variable. */
  private void sumCells(Groups rows) {
    double[] given = table.optional("M", Double.NaN, v -> v >= 0, "0 or more");
    double[] listedAbsent = rows.sums(k -> absent[k]);
    double[] listedSample = rows.sums(k -> sample[k]);
    for (int k = 0; k < sample.length; k++) {
      int g = rows.ids()[k];
      if (g == Groups.NONE) {
        continue;
      }
      cellAbsent[k] = Double.isNaN(given[k]) ? listedAbsent[g] : given[k];
      if (cellAbsent[k] < listedAbsent[g] * (1 - 1e-9)) {
        throw table.fault(
            k,
            "M",
            "the cell %s has %s nonrespondents, but its M_d add up to %s. Correct one, or set 'cells' if each domain is followed up by itself."
                .formatted(
                    cells.describe(g),
                    Wording.number(cellAbsent[k]),
                    Wording.number(listedAbsent[g])));
      }
      if (cellAbsent[k] > Integer.MAX_VALUE) {
        throw table.fault(k, "M_d", "no follow-up has so many nonrespondents. Correct it.");
      }
      cellSample[k] = listedSample[g] * (listedAbsent[g] > 0 ? cellAbsent[k] / listedAbsent[g] : 1);
      cellInflation[k] = listedSample[g] / (listedSample[g] - listedAbsent[g]);
    }
  }

  private void checkCellsAgree() {
    for (int k = 0; k < sample.length; k++) {
      int g = cells.ids()[k];
      double first = cellAbsent[cells.firstRow(g)];
      if (Math.abs(cellAbsent[k] - first) > 1e-6 * first) {
        throw table.fault(
            k,
            "M",
            "the cell %s has %s nonrespondents here, and %s in an earlier row. Give the same M in all its rows, or set 'cells' if each domain is followed up by itself."
                .formatted(
                    cells.describe(g), Wording.number(cellAbsent[k]), Wording.number(first)));
      }
    }
  }

  /** The targets in the table's own column {@code target_cv}. */
  List<Goal> goals() {
    double[] cv = table.optional("target_cv", Double.NaN, v -> v > 0, "above 0");
    List<List<String>> labels = table.labels(domains.names());
    Map<List<Object>, Goal> goals = new LinkedHashMap<>();
    for (int k = 0; k < cv.length; k++) {
      Goal goal = Goal.of(variableOf.get(k), labels.get(k), cv[k]);
      Goal earlier = goal.hasTarget() ? goals.put(goal.key(), goal) : null;
      if (earlier != null && earlier.cv() != goal.cv()) {
        throw table.fault(k, "target_cv", "this domain has another target above. Keep one.");
      }
    }
    return List.copyOf(goals.values());
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public double[] sampled() {
    return IntStream.range(0, cells.count())
        .mapToDouble(g -> Math.rint(cellSample[cells.firstRow(g)]))
        .toArray();
  }

  @Override
  public int[] nonrespondents() {
    return IntStream.range(0, cells.count())
        .mapToDouble(g -> cellAbsent[cells.firstRow(g)])
        .mapToInt(count -> count == 0 ? 0 : (int) Math.max(1, Math.round(count)))
        .toArray();
  }

  @Override
  public List<String> variables() {
    return variableOf.stream().distinct().toList();
  }

  @Override
  public Domains domains() {
    return domains;
  }

  @Override
  public List<Measure> measure(List<Goal> goals, Notes notes, Progress progress) {
    int[] nonrespondents = nonrespondents();
    List<Measure> measures = new ArrayList<>();
    for (Goal goal : goals) {
      progress.report((double) measures.size() / goals.size());
      int[] rows =
          Arrays.stream(domains.rows(goal.domain()))
              .filter(k -> variableOf.get(k).equals(goal.variable()))
              .toArray();
      if (!table.has("mean") && goal.hasTarget() && !Double.isNaN(goal.se())) {
        throw table.fault("a target in 'se' needs the scale of y. Add the column 'mean'.");
      }
      if (!table.has("mean") && goal.hasTarget() && rows.length > 1) {
        notes.warn(
            "the table 'assumed' has no column 'mean', so the parts of a domain are taken to have"
                + " equal means. If they differ, the anticipated CV is too low.");
      }
      measures.add(measure(rows, nonrespondents));
    }
    return measures;
  }

  private Measure measure(int[] rows, int[] nonrespondents) {
    double size = Arrays.stream(rows).mapToDouble(k -> population[k]).sum();
    double total = Arrays.stream(rows).mapToDouble(k -> population[k] * mean[k]).sum();
    double magnitude =
        Arrays.stream(rows).mapToDouble(k -> population[k] * Math.abs(mean[k])).sum();
    Map<Integer, Integer> rowOfCell = new HashMap<>();
    double[] meanOfZ = new double[cells.count()];
    double[] meanSquare = new double[cells.count()];
    double[] correctedSum = new double[cells.count()];
    double firstPhase = 0;
    for (int k : rows) {
      int g = cells.ids()[k];
      rowOfCell.put(g, k);
      double weight = population[k] / sample[k];
      double offset =
          switch (estimator) {
            case RATIO -> mean[k] - total / size;
            case EXPANSION -> mean[k];
            case SEPARATE_RATIO -> 0;
          };
      double square = weight * weight * (deviation[k] * deviation[k] + offset * offset);
      double share = absent[k] == 0 ? 0 : absent[k] / cellAbsent[k];
      meanOfZ[g] += share * weight * offset;
      meanSquare[g] += share * square;
      firstPhase += (1 - 1 / weight) * sample[k] * square;
      correctedSum[g] += Math.sqrt(1 - 1 / weight) * population[k] * offset;
    }
    double[] spread = new double[cells.count()];
    double response = 0;
    for (Map.Entry<Integer, Integer> entry : rowOfCell.entrySet()) {
      int g = entry.getKey();
      int k = entry.getValue();
      double count = nonrespondents[g];
      double variance = Math.max(0, meanSquare[g] - meanOfZ[g] * meanOfZ[g]);
      firstPhase -= correctedSum[g] * correctedSum[g] / cellSample[k];
      response += variance == 0 ? 0 : cellInflation[k] * count * variance;
      spread[g] = count * count * variance;
      meanSquare[g] *= count * count;
    }
    return new Measure(
        rows.length == 0 ? 0 : Double.NaN,
        Measure.unlessRounding(total, magnitude),
        Math.max(0, firstPhase),
        response,
        Sparse.of(spread),
        Sparse.of(meanSquare));
  }
}
