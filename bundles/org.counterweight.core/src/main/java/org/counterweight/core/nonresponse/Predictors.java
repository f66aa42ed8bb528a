package org.counterweight.core.nonresponse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * The columns of a logistic model: an intercept, each level but the first of a categorical
 * predictor, and each numeric predictor less its mean.
 */
final class Predictors {
  /** A column of the model. Its values are the predictor's less {@code centre}. */
  record Term(String predictor, String level, double centre) {}

  private final Table data;
  private final Round.Parties parties;
  private final List<Term> terms = new ArrayList<>(List.of(new Term("(intercept)", "", 0)));
  private final List<ModelMatrix.Slot> slots =
      new ArrayList<>(List.of(new ModelMatrix.Slot(0, null, null)));
  private final List<String> certain = new ArrayList<>();

  /** Refuses a predictor that sets some nonrespondents apart from all respondents. */
  Predictors(Table data, Round.Parties parties, List<String> categorical, List<String> numeric) {
    this.data = data;
    this.parties = parties;
    categorical.forEach(this::addCategorical);
    numeric.forEach(this::addNumeric);
  }

  ModelMatrix matrix() {
    return new ModelMatrix(data.rowCount(), terms.size(), List.copyOf(slots));
  }

  List<Term> terms() {
    return terms;
  }

  /** The levels in which every row was kept. */
  List<String> certainLevels() {
    return certain;
  }

  private void addCategorical(String name) {
    Cells levels =
        Cells.of(data, List.of(name), k -> parties.scope()[k])
            .coarse(Math.max(1, Limits.TOTALS - terms.size()), "level");
    int[] rows = levels.groups().sizes();
    double[] kept = levels.groups().sums(k -> parties.kept()[k] ? 1 : 0);
    int offset = terms.size();
    for (int level = 0; level < rows.length; level++) {
      if (kept[level] == 0) {
        throw separation(
            name,
            "%s has %s and no %s"
                .formatted(
                    levels.describe(level), Wording.count(rows[level], "row"), parties.noun()));
      }
      if (kept[level] == rows[level]) {
        certain.add(levels.describe(level));
      }
      if (level > 0) {
        terms.add(new Term(name, levels.labels(level).get(0), 0));
      }
    }
    if (rows.length > 1) {
      int[] ids = levels.ids();
      slots.add(
          new ModelMatrix.Slot(
              offset,
              Arrays.stream(ids).map(id -> Math.max(0, id - 1)).toArray(),
              Arrays.stream(ids).mapToDouble(id -> id > 0 ? 1 : 0).toArray()));
    }
  }

  private void addNumeric(String name) {
    boolean[] scope = parties.scope();
    double[] values = data.numbers(name, k -> scope[k]);
    DoubleSummaryStatistics kept = new DoubleSummaryStatistics();
    DoubleSummaryStatistics lost = new DoubleSummaryStatistics();
    IntStream.range(0, values.length)
        .filter(k -> scope[k])
        .forEach(k -> (parties.kept()[k] ? kept : lost).accept(values[k]));
    if (kept.getCount() > 0 && lost.getCount() > 0) {
      boolean above = lost.getMin() >= kept.getMax() && lost.getMax() > kept.getMax();
      if (above || (lost.getMax() <= kept.getMin() && lost.getMin() < kept.getMin())) {
        throw separation(
            name,
            "there is no %s %s %s"
                .formatted(
                    parties.noun(),
                    above ? "above" : "below",
                    Wording.number(above ? kept.getMax() : kept.getMin())));
      }
    }
    kept.combine(lost);
    double centre = kept.getMin() == kept.getMax() ? kept.getMin() : kept.getAverage();
    slots.add(
        new ModelMatrix.Slot(
            terms.size(),
            null,
            IntStream.range(0, values.length)
                .mapToDouble(k -> scope[k] ? values[k] - centre : 0)
                .toArray()));
    terms.add(new Term(name, "", centre));
  }

  static InputException separation(String predictor, String cause) {
    return new InputException(
        "separation by the predictor %s: %s, so the weight of those rows would vanish. Group the predictor more coarsely, or leave it out."
            .formatted(Wording.quote(predictor), cause));
  }
}
