package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.Design;
import org.counterweight.core.design.Subsample;
import org.counterweight.core.design.UnitValues;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Step;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** A stratified simple random sample whose nonrespondents were subsampled in the same strata. */
final class FollowUpSample {
  private static final String NEEDS =
      "it needs the chain 'design', 'subsample': a simple random sample of rows in each stratum,"
          + " and then one of its nonrespondents. ";
  private static final String OTHERWISE = " The step 'estimate' takes any chain.";

  private final Table data;
  private final RandomRows design;
  private final boolean[] nonrespondent;
  private final boolean[] observed;

  FollowUpSample(Chain chain, Notes notes) {
    data = chain.data();
    design = new RandomRows(chain, notes);
    if (design.isClustered()) {
      throw new InputException(NEEDS + "This design draws clusters." + OTHERWISE);
    }
    Subsample subsample = subsample(chain.steps());
    nonrespondent = chain.upTo(1).scope(subsample.exempt());
    observed = chain.alive();
    Cells drawnIn = Cells.of(data, subsample.strata(), k -> nonrespondent[k]);
    long withNonrespondents =
        IntStream.range(0, data.rowCount())
            .filter(k -> nonrespondent[k])
            .map(design::groupOf)
            .distinct()
            .count();
    if (drawnIn.count() != withNonrespondents
        || drawnIn.groups().cross(strata().groups()).count() != withNonrespondents) {
      throw new InputException(
          NEEDS
              + "The follow-up was drawn in other strata than the sample. If it was drawn in the"
              + " design's, name them in 'strata' of 'subsample'."
              + OTHERWISE);
    }
    design.warnOfSingleUnits(notes);
  }

  /** Refuses a chain that does not fit, and gives the columns of its strata. */
  static List<String> stratumColumns(List<Step> chain) {
    if (chain.size() != 2 || !(chain.get(1) instanceof Subsample)) {
      throw new InputException(
          NEEDS + "Put it directly after those two (Survey Design, Follow-up Subsample).");
    }
    Subsample subsample = subsample(chain);
    if (subsample.exempt() == null) {
      throw new InputException(
          NEEDS + "Set 'exempt' in 'subsample' to the column that marks the first respondents.");
    }
    if (subsample.probability() != null
        || subsample.preselected()
        || !subsample.clusters().isEmpty()) {
      throw new InputException(
          NEEDS + "This subsample has 'probability', 'preselected' or 'clusters'." + OTHERWISE);
    }
    Design design = Design.first(chain);
    return RandomRows.groupColumns(design).subList(0, design.strata().size());
  }

  Cells strata() {
    return design.groups();
  }

  /** Each stratum's share of the population. */
  double[] shares() {
    double all = IntStream.range(0, strata().count()).mapToDouble(design::population).sum();
    return IntStream.range(0, strata().count())
        .mapToDouble(h -> design.population(h) / all)
        .toArray();
  }

  /** A column that is constant in each stratum, where it is needed. NaN for the other strata. */
  double[] perStratum(double[] values, String what, boolean samplesOnly) {
    return UnitValues.constant(
        data,
        strata().groups().only(k -> !samplesOnly || !inCensus(k)),
        values,
        what,
        design::describe);
  }

  /** The variable in every stratum, in the form that the options ask for. */
  List<FollowUpStratum> read(String variable, MinimumMse options, Notes notes) {
    double[] y = data.numbers(variable, k -> !nonrespondent[k]);
    checkFollowedUp(variable, y, options.missing(), notes);
    List<FollowUpStratum.Units> units = new ArrayList<>();
    for (int h = 0; h < strata().count(); h++) {
      units.add(units(h, variable, y));
    }
    if (options.ratioTo() == null) {
      return units.stream().map(one -> FollowUpStratum.of(one, k -> y[k])).toList();
    }
    double[] x =
        data.numbers(
            options.ratioTo(),
            k -> inCensus(k) ? nonrespondent[k] : observed[k] && !Double.isNaN(y[k]));
    double[] known = knownMeans(options, units);
    warnOfStrayMeans(units, x, known, notes);
    return IntStream.range(0, units.size())
        .mapToObj(
            h ->
                units.get(h).isCensus()
                    ? FollowUpStratum.censusRatio(units.get(h), y, x)
                    : FollowUpStratum.sampleRatio(units.get(h), y, x, known[h]))
        .toList();
  }

  /** A ratio estimate is proportional to the known mean, and its variance would not show a slip. */
  private static void warnOfStrayMeans(
      List<FollowUpStratum.Units> units, double[] x, double[] known, Notes notes) {
    List<String> stray = new ArrayList<>();
    for (int h = 0; h < units.size(); h++) {
      if (!units.get(h).isCensus()) {
        FollowUpStratum ofX = FollowUpStratum.of(units.get(h), k -> x[k]);
        double mean = ofX.hansenHurwitzMean();
        if (Math.abs(known[h] - mean)
            > 5 * Math.sqrt(ofX.hansenHurwitzVariance()) + 0.05 * Math.abs(mean)) {
          stray.add(
              "%s (%s against %s)"
                  .formatted(units.get(h).name(), Wording.number(known[h]), Wording.number(mean)));
        }
      }
    }
    if (!stray.isEmpty()) {
      notes.warn(
          "'auxiliary-mean' is far from the sample's mean of 'ratio-to' in %s. Check that it is the stratum's mean, not its total, and in the same units."
              .formatted(Wording.list(stray)));
    }
  }

  private static Subsample subsample(List<Step> chain) {
    return (Subsample) chain.get(1);
  }

  private boolean inCensus(int row) {
    return design.weight(design.groupOf(row)) == 1;
  }

  private double[] knownMeans(MinimumMse options, List<FollowUpStratum.Units> units) {
    String column = options.auxiliaryMean();
    if (column != null) {
      return perStratum(
          data.numbers(column, k -> !inCensus(k)),
          "the auxiliary mean " + Wording.quote(column),
          /* samplesOnly= */ true);
    }
    for (FollowUpStratum.Units one : units) {
      if (!one.isCensus()) {
        throw new InputException(
            "%s is not a census, so its ratio estimate needs the population mean of 'ratio-to'. Set 'auxiliary-mean' to the column that holds it."
                .formatted(one.name()));
      }
    }
    return new double[0];
  }

  private FollowUpStratum.Units units(int stratum, String variable, double[] y) {
    int[] rows = design.rows(stratum);
    int[] nonrespondents = IntStream.of(rows).filter(k -> nonrespondent[k]).toArray();
    int[] followed =
        IntStream.of(nonrespondents).filter(k -> observed[k] && !Double.isNaN(y[k])).toArray();
    if (nonrespondents.length > 0 && followed.length == 0) {
      throw new InputException(
          "%s has %s, and no follow-up gave a value of %s. Merge it with a similar stratum."
              .formatted(
                  design.describe(stratum),
                  Wording.count(nonrespondents.length, "nonrespondent"),
                  Wording.quote(variable)));
    }
    return new FollowUpStratum.Units(
        design.describe(stratum),
        design.population(stratum),
        IntStream.of(rows).filter(k -> !nonrespondent[k]).toArray(),
        nonrespondents,
        followed);
  }

  private void checkFollowedUp(
      String variable, double[] y, MinimumMse.Missing missing, Notes notes) {
    int[] silent =
        IntStream.range(0, y.length).filter(k -> observed[k] && Double.isNaN(y[k])).toArray();
    if (silent.length == 0) {
      return;
    }
    if (missing == MinimumMse.Missing.REFUSE) {
      throw data.fault(
          silent[0],
          variable,
          "the row was followed up, but its value is missing. Fill it in, or set 'missing:"
              + " not-followed' to treat such rows as never selected.");
    }
    notes.warn(
        "%s had no value of %s after follow-up, and counted as not followed up. This assumes that the follow-up failed at random within each stratum."
            .formatted(Wording.count(silent.length, "row"), Wording.quote(variable)));
  }
}
