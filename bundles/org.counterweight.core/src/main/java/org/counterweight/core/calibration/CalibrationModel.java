package org.counterweight.core.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** The columns x of a calibration, one for each total, matched with the sample. */
final class CalibrationModel {
  private final Table data;
  private final Notes notes;
  private final List<Total> totals = new ArrayList<>();
  private final List<ModelMatrix.Slot> knownSlots = new ArrayList<>();
  private final List<ModelMatrix.Slot> estimatedSlots = new ArrayList<>();

  /** What each variable that covers the population gives as its size, where it must be met. */
  private final Map<String, Double> sizes = new LinkedHashMap<>();

  /** The columns of estimated categories that are held to their shares of a known count. */
  private final BitSet shares = new BitSet();

  /** Takes the rows that count towards known totals, and those summed for estimated totals. */
  CalibrationModel(Calibrate step, Table data, boolean[] counted, boolean[] summed, Notes notes) {
    this.data = data;
    this.notes = notes;
    Map<KnownTotals.Variable, List<KnownTotals.Line>> known = step.known().byVariable();
    boolean hasCount = known.keySet().stream().anyMatch(variable -> variable.name().equals("*"));
    known.forEach((variable, lines) -> addKnown(variable, lines, counted, hasCount, step.ridge()));
    boolean tolerant =
        known.values().stream().flatMap(List::stream).anyMatch(line -> line.tolerance() > 0);
    if (step.ridge() && !tolerant) {
      throw Options.fault(
          "ridge",
          "no total has a tolerance. Add the column 'tolerance' to the totals, with 0.02 for 2 %.");
    }
    if (tolerant && !step.ridge()) {
      notes.warn("the totals have tolerances, but 'ridge' is off, so every total is met exactly.");
    }
    checkSizes();
    if (step.estimated() != null) {
      addEstimated(step.estimated(), summed);
    }
  }

  List<Total> totals() {
    return totals;
  }

  boolean hasShares() {
    return !shares.isEmpty();
  }

  boolean isShare(int column) {
    return shares.get(column);
  }

  /** The population count, where known totals fix it. */
  double knownCount() {
    return sizes.values().iterator().next();
  }

  /** The columns with known totals; the others are 0 here. */
  ModelMatrix known() {
    return new ModelMatrix(data.rowCount(), totals.size(), knownSlots);
  }

  /**
   * The columns with estimated totals; the others are 0 here, and so are rows that were not summed.
   */
  ModelMatrix estimated() {
    return new ModelMatrix(data.rowCount(), totals.size(), estimatedSlots);
  }

  ModelMatrix all() {
    return new ModelMatrix(
        data.rowCount(),
        totals.size(),
        Stream.concat(knownSlots.stream(), estimatedSlots.stream()).toList());
  }

  private void addKnown(
      KnownTotals.Variable variable,
      List<KnownTotals.Line> lines,
      boolean[] counted,
      boolean hasCount,
      boolean ridge) {
    Cells cells =
        Cells.of(data, variable.categorical(), k -> counted[k]).atMost(Limits.CLASSES, "cell");
    Map<List<String>, Integer> cellOf = new HashMap<>();
    for (int c = 0; c < cells.count(); c++) {
      cellOf.put(cells.labels(c), c);
    }
    int offset = totals.size();
    int[] lineOf = new int[cells.count()];
    Arrays.fill(lineOf, Groups.NONE);
    for (KnownTotals.Line line : lines) {
      Integer cell = cellOf.get(line.labels());
      if (cell != null) {
        lineOf[cell] = totals.size() - offset;
      } else if (line.total() != 0) {
        List<String> sampled =
            IntStream.range(0, cells.count())
                .mapToObj(c -> String.join("*", cells.labels(c)))
                .toList();
        throw new InputException(
            "%s has the total %s, but no row with weight. Merge it with a similar category, in the totals and in the data.%s"
                .formatted(
                    Total.name(variable.name(), line.category()),
                    Wording.number(line.total()),
                    Names.nearMatch(String.join("*", line.labels()), sampled)));
      }
      totals.add(
          new Total(variable.name(), line.category(), line.total(), ridge ? line.tolerance() : 0));
    }
    List<String> without =
        IntStream.range(0, lineOf.length)
            .filter(c -> lineOf[c] < 0)
            .mapToObj(cells::describe)
            .toList();
    if (variable.numeric().isEmpty()) {
      checkCoverage(without, hasCount);

      if (without.isEmpty()
          && totals.subList(offset, totals.size()).stream()
              .allMatch(total -> total.tolerance() == 0)) {
        sizes.put(variable.name(), lines.stream().mapToDouble(KnownTotals.Line::total).sum());
      }
    }
    int[] ids = cells.ids();
    IntPredicate covered = k -> ids[k] >= 0 && lineOf[ids[k]] >= 0;
    int[] codes = null;
    if (lines.size() > 1) {
      codes = new int[ids.length];
      Arrays.setAll(codes, k -> covered.test(k) ? lineOf[ids[k]] : 0);
    }
    knownSlots.add(
        new ModelMatrix.Slot(
            offset,
            codes,
            variable.numeric().isEmpty() && without.isEmpty()
                ? null
                : product(variable.numeric(), covered)));
  }

  private void checkCoverage(List<String> without, boolean hasCount) {
    if (without.size() == 1 && hasCount) {
      notes.warn(
          without.get(0)
              + " has no total, and takes what the other categories leave of the population"
              + " count.");
    } else if (!without.isEmpty()) {
      throw new InputException(
          "the sample has rows but the totals have no row for "
              + Wording.list(without)
              + ". Add their totals, or recode these rows.");
    }
  }

  /** The product of some numeric columns on the chosen rows, and 0 elsewhere. */
  private double[] product(List<String> numeric, IntPredicate chosen) {
    double[] product = new double[data.rowCount()];
    Arrays.setAll(product, k -> chosen.test(k) ? 1 : 0);
    for (String name : numeric) {
      double[] values = data.numbers(name, chosen);
      Arrays.setAll(product, k -> product[k] == 0 ? 0 : product[k] * values[k]);
    }
    return product;
  }

  private void checkSizes() {
    double least = sizes.values().stream().mapToDouble(v -> v).min().orElse(0);
    double most = sizes.values().stream().mapToDouble(v -> v).max().orElse(0);
    if (most - least > Calibration.MET * Math.abs(most)) {
      List<String> sums =
          sizes.entrySet().stream()
              .map(e -> Total.name(e.getKey(), "") + " sums to " + Wording.number(e.getValue()))
              .toList();
      throw new InputException(
          "the totals conflict, by %s: %s. Each variable must sum to the same population; scale them to one size, or give some a tolerance and set 'ridge'."
              .formatted(Wording.number(most - least), Wording.list(sums)));
    }
  }

  /** A known count takes the place of the estimated one. */
  private void addEstimated(Calibrate.EstimatedTotals estimated, boolean[] summed) {
    for (String name :
        Stream.concat(estimated.categorical().stream(), estimated.numeric().stream()).toList()) {
      if (totals.stream()
          .anyMatch(total -> Names.fold(total.variable()).equals(Names.fold(name)))) {
        throw Options.fault(
            "estimated-totals",
            Wording.quote(name) + " has known totals too. Name it in one place.");
      }
    }
    double[] ones = product(List.of(), k -> summed[k]);
    if (sizes.isEmpty()) {
      addEstimatedColumn("*", ones);
    }

    for (String name : estimated.categorical()) {
      Cells levels =
          Cells.of(data, List.of(name), k -> summed[k])
              .coarse(Math.max(1, Limits.TOTALS - totals.size()), "total");
      if (levels.count() > 0) {
        estimatedSlots.add(
            new ModelMatrix.Slot(
                totals.size(),
                Arrays.stream(levels.ids()).map(id -> Math.max(0, id)).toArray(),
                ones));
        shares.set(totals.size(), totals.size() + levels.count(), !sizes.isEmpty());
        IntStream.range(0, levels.count())
            .forEach(c -> totals.add(new Total(name, levels.labels(c).get(0), Double.NaN, 0)));
      }
    }
    estimated
        .numeric()
        .forEach(name -> addEstimatedColumn(name, product(List.of(name), k -> summed[k])));
  }

  private void addEstimatedColumn(String variable, double[] values) {
    estimatedSlots.add(new ModelMatrix.Slot(totals.size(), null, values));
    totals.add(new Total(variable, "", Double.NaN, 0));
  }
}
