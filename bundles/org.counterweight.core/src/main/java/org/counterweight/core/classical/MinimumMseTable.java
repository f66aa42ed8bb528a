package org.counterweight.core.classical;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The table of {@code minimum-mse} and its warnings: for each variable a line for every stratum,
 * and then the overall line. Without strata one line is both.
 */
final class MinimumMseTable {
  private static final String[] WORKING = {"p", "d", "v1", "v2", "c", "t", "rho"};

  /** The figures that a stratum and the whole have in common. */
  private record Line(
      List<FollowUpStratum.Units> units,
      BiasedMean hansenHurwitz,
      BiasedMean result,
      double summedMse,
      double classicalMse) {
    double sum(ToDoubleFunction<FollowUpStratum.Units> value) {
      return units.stream().mapToDouble(value).sum();
    }
  }

  /** The joint figures of a line. A stratum's mean under them is not fit to publish. */
  private record Joint(double weight, double mean, double mse) {}

  private final Cells strata;
  private final double[] shares;
  private final NormalInterval interval;
  private final Notes notes;
  private final Rows rows;

  MinimumMseTable(FollowUpSample sample, NormalInterval interval, Notes notes) {
    this.strata = sample.strata();
    this.shares = sample.shares();
    this.interval = interval;
    this.notes = notes;
    this.rows = layout(strata.names()).rows();
  }

  static Layout layout(List<String> strata) {
    return Layout.named("minimum-mse")
        .text("variable")
        .keys(strata)
        .numbers("hh_mean", "hh_variance", "weight", "mean", "bias", "variance", "mse")
        .numbers("joint_weight", "joint_mean", "joint_mse")
        .numbers("hh_se", "hh_cv", "hh_ci_low", "hh_ci_high", "hh_total", "total")
        .numbers("mse_classical", "mse_summed")
        .text("basis")
        .numbers("population_size")
        .counts("sampled", "nonrespondents", "followed_up")
        .numbers(WORKING);
  }

  void add(String variable, List<StratumEstimate> estimates, @Nullable JointEstimate joint) {
    boolean stratified = !strata.names().isEmpty();
    double jointMean = joint == null ? Double.NaN : joint.mean();
    double jointMse = joint == null ? Double.NaN : usableMse(variable, joint, estimates);
    for (int h = 0; h < estimates.size(); h++) {
      double weight = joint == null ? Double.NaN : joint.weights()[h];
      addLine(
          variable,
          strata.labels(h),
          line(new double[] {1}, estimates.subList(h, h + 1)),
          estimates.get(h),
          stratified
              ? new Joint(weight, Double.NaN, Double.NaN)
              : new Joint(weight, jointMean, jointMse));
    }
    Line overall = line(shares, estimates);
    if (stratified) {
      List<String> blank = Collections.nCopies(strata.names().size(), "");
      addLine(variable, blank, overall, null, new Joint(Double.NaN, jointMean, jointMse));
    }
    warn(variable, estimates, overall);
  }

  Output output() {
    return rows.output();
  }

  private static Line line(double[] shares, List<StratumEstimate> estimates) {
    List<FollowUpStratum> data = estimates.stream().map(StratumEstimate::stratum).toList();
    List<BiasedMean> results = estimates.stream().map(StratumEstimate::result).toList();
    return new Line(
        data.stream().map(FollowUpStratum::units).toList(),
        BiasedMean.overall(
            shares,
            data.stream()
                .map(one -> new BiasedMean(one.hansenHurwitzMean(), 0, one.hansenHurwitzVariance()))
                .toList()),
        BiasedMean.overall(shares, results),
        BiasedMean.summedMse(shares, results),
        Sum.of(shares.length, h -> shares[h] * shares[h] * estimates.get(h).classicalMse()));
  }

  private void addLine(
      String variable, List<String> labels, Line line, @Nullable StratumEstimate own, Joint joint) {
    double mean = line.hansenHurwitz().mean();
    double variance = line.hansenHurwitz().variance();
    double population = line.sum(FollowUpStratum.Units::population);
    rows.add(
        variable,
        labels,
        List.of(mean, variance, own == null ? Double.NaN : own.weight()),
        List.of(line.result().mean(), line.result().bias(), line.result().variance()),
        List.of(line.result().mse(), joint.weight(), joint.mean(), joint.mse()),
        List.of(Math.sqrt(variance), Math.sqrt(variance) / Math.abs(mean)),
        List.of(interval.low(mean, variance), interval.high(mean, variance)),
        List.of(population * mean, population * line.result().mean()),
        List.of(line.classicalMse(), line.summedMse()),
        own == null ? "" : Options.spelling(own.basis()),
        population,
        line.sum(FollowUpStratum.Units::sampled),
        line.sum(units -> units.nonrespondents().length),
        line.sum(units -> units.followed().length),
        own == null ? Collections.nCopies(WORKING.length, Double.NaN) : working(own));
  }

  private static List<Double> working(StratumEstimate own) {
    Contrast contrast = own.contrast();
    return List.of(
        own.stratum().units().nonresponseRate(),
        contrast.difference(),
        contrast.v1(),
        contrast.v2(),
        own.isWeighed() ? contrast.precisionWeight() : Double.NaN,
        own.isWeighed() ? contrast.standardised() : Double.NaN,
        own.rho());
  }

  private double usableMse(String variable, JointEstimate joint, List<StratumEstimate> estimates) {
    if (joint.mse() <= 0
        && estimates.stream().anyMatch(one -> one.basis() == StratumEstimate.Basis.SURVEY)) {
      notes.warn(
          "joint_mse of %s is missing, because its estimate is not above 0. That happens when follow-up and respondents differ little in every stratum; hh_variance is a cautious stand-in."
              .formatted(Wording.quote(variable)));
      return Double.NaN;
    }
    return joint.mse();
  }

  private void warn(String variable, List<StratumEstimate> estimates, Line overall) {
    List<String> lone =
        overall.units().stream()
            .filter(units -> units.followed().length == 1 && units.nonrespondents().length > 1)
            .map(FollowUpStratum.Units::name)
            .toList();
    if (!lone.isEmpty()) {
      notes.warn(
          "only one of several nonrespondents was followed up for %s in %s. The Hansen-Hurwitz mean holds, but its variance is missing there and overall. Merge strata, or follow up at least two."
              .formatted(Wording.quote(variable), Wording.list(lone)));
    }
    if (overall.result().mse() > overall.classicalMse() * (1 + 1e-9)) {
      notes.warn(
          "for %s the overall mse, %s, exceeds the Hansen-Hurwitz variance, %s. Publish hh_mean."
              .formatted(
                  Wording.quote(variable),
                  Wording.number(overall.result().mse()),
                  Wording.number(overall.classicalMse())));
    }
    long fellBack =
        estimates.stream().filter(one -> one.basis() == StratumEstimate.Basis.FALL_BACK).count();
    if (fellBack > 0) {
      notes.summarise(
          "For %s the fall-back rule kept Hansen-Hurwitz in %s."
              .formatted(Wording.quote(variable), Wording.count(fellBack, "stratum")));
    }
  }
}
