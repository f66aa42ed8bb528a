package org.counterweight.core.classical;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.table.InputException;

/**
 * One variable in one stratum: n of N units were drawn, n1 responded, and k of the other n2 were
 * followed up.
 *
 * <pre>
 * p = n2/n      d = ȳ2 - ȳ1      v1 = (1 - n/N) s1²/n1      v2 = (1/k - n/(N n2)) s2²
 * mean(W) = (1 - W) ȳ1 + W ȳ2, which is the Hansen-Hurwitz mean at W = p
 * </pre>
 *
 * <p>The ratio forms put other moments and another mean(W) into the same formulas.
 */
final class FollowUpStratum {
  /** The rows of a stratum, by what became of them. */
  record Units(
      String name, double population, int[] respondents, int[] nonrespondents, int[] followed) {
    int sampled() {
      return respondents.length + nonrespondents.length;
    }

    boolean isCensus() {
      return sampled() == population;
    }

    double nonresponseRate() {
      return (double) nonrespondents.length / sampled();
    }
  }

  private final Units units;
  private final Moments first;
  private final Moments second;
  private final DoubleUnaryOperator meanAt;

  private FollowUpStratum(Units units, Moments first, Moments second, DoubleUnaryOperator meanAt) {
    this.units = units;
    this.first = first;
    this.second = second;
    this.meanAt = meanAt;
  }

  static FollowUpStratum of(Units units, IntToDoubleFunction y) {
    return of(units, Moments.of(units.respondents(), y), Moments.of(units.followed(), y));
  }

  private static FollowUpStratum of(Units units, Moments first, Moments second) {
    return new FollowUpStratum(
        units,
        first,
        second,
        w ->
            w == 0
                ? first.mean()
                : w == 1 ? second.mean() : (1 - w) * first.mean() + w * second.mean());
  }

  /**
   * The ratio form of a census. With R = ȳ2/x̄2 over the followed up, R times the mean x of all
   * nonrespondents replaces ȳ2, and the variance of y - R x replaces s2².
   */
  static FollowUpStratum censusRatio(Units units, double[] y, double[] x) {
    int[] followed = units.followed();
    if (followed.length == 0) {
      return of(units, k -> y[k]);
    }
    double ratio =
        Moments.of(followed, k -> y[k]).mean()
            / denominator(units, Moments.of(followed, k -> x[k]).mean(), largest(followed, x));
    return of(
        units,
        Moments.of(units.respondents(), k -> y[k]),
        new Moments(
            followed.length,
            ratio * Moments.of(units.nonrespondents(), k -> x[k]).mean(),
            Moments.of(followed, k -> y[k] - ratio * x[k]).variance()));
  }

  /**
   * The ratio form of a sample. With R the ratio of the Hansen-Hurwitz means, the moments are those
   * of y - R x, and mean(W) = X̄ · mean(W) of y / mean(W) of x.
   */
  static FollowUpStratum sampleRatio(Units units, double[] y, double[] x, double knownMean) {
    FollowUpStratum ofY = of(units, k -> y[k]);
    FollowUpStratum ofX = of(units, k -> x[k]);
    double scale = Math.max(largest(units.respondents(), x), largest(units.followed(), x));
    DoubleUnaryOperator ratioAt = w -> ofY.meanAt(w) / denominator(units, ofX.meanAt(w), scale);
    double ratio = ratioAt.applyAsDouble(units.nonresponseRate());
    FollowUpStratum residuals = of(units, k -> y[k] - ratio * x[k]);
    return new FollowUpStratum(
        units, residuals.first, residuals.second, w -> knownMean * ratioAt.applyAsDouble(w));
  }

  Units units() {
    return units;
  }

  double meanAt(double weight) {
    return meanAt.applyAsDouble(weight);
  }

  double hansenHurwitzMean() {
    return meanAt(units.nonresponseRate());
  }

  /** The unbiased variance: that of a {@link DoubleSample} with two classes. */
  double hansenHurwitzVariance() {
    List<DoubleSample.Part> parts =
        Stream.of(
                new DoubleSample.Part(first.count(), first),
                new DoubleSample.Part(units.nonrespondents().length, second))
            .filter(part -> part.sampled() > 0)
            .toList();
    DoubleSample sample = new DoubleSample(units.population(), parts);
    return parts.stream().mapToDouble(sample::varianceTerm).sum()
        / (units.population() * units.population());
  }

  /** d, v1 and v2 as the data show them. Each is NaN if the data cannot. */
  Contrast contrast() {
    double n = units.sampled();
    double population = units.population();
    double n2 = units.nonrespondents().length;
    int k = second.count();
    return new Contrast(
        second.mean() - first.mean(),
        first.varianceTimes((population - n) / population / first.count()),
        second.varianceTimes((population * n2 - n * k) / (population * n2 * k)));
  }

  private static double largest(int[] rows, double[] x) {
    return IntStream.of(rows).mapToDouble(k -> Math.abs(x[k])).max().orElse(0);
  }

  private static double denominator(Units units, double mean, double scale) {
    if (Math.abs(mean) <= 1e-12 * scale) {
      throw new InputException(
          "the column 'ratio-to' has the mean 0 in %s, so there is no ratio. Choose another column, or remove the option."
              .formatted(units.name()));
    }
    return mean;
  }
}
