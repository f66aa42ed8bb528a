package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.classical.ResponseClasses.ResponseClass;
import org.counterweight.core.linear.Sum;

/**
 * The three estimators of a total under nonresponse. Each gives a total t_g and a variance v_g for
 * every group, and these combine alike:
 *
 * <pre>
 * total    = Σ (L/l) t_g
 * variance = Σ L² (1/l - 1/L) s²(t_g) + Σ (L/l) v_g          L = l if the groups are strata
 * mean     = total / Σ (L/l) N_g, whose variance is that of the total of y - mean
 * </pre>
 */
final class ClassEstimators {
  private final RandomRows design;
  private final ResponseClasses classes;
  private final double[] y;
  private final List<Moments> moments;
  private final int groupCount;

  ClassEstimators(RandomRows design, ResponseClasses classes, double[] y) {
    this.design = design;
    this.classes = classes;
    this.y = y;
    this.moments =
        classes.list().stream().map(c -> Moments.of(c.respondents(), k -> y[k])).toList();
    this.groupCount = design.groups().count();
  }

  /** The variance of y among a class's respondents. */
  double classVariance(int responseClass) {
    return moments.get(responseClass).variance();
  }

  /** The mean of y among a class's respondents, under the design weights. */
  double classMean(int responseClass) {
    int[] rows = classes.list().get(responseClass).respondents();
    return Sum.of(rows.length, i -> weight(rows[i]) * y[rows[i]])
        / Sum.of(rows.length, i -> weight(rows[i]));
  }

  /** t = N ȳ and v = N² (1/m - 1/N) s², over all m respondents of the group. */
  AdjustedTotal unadjusted() {
    double[] totals = new double[groupCount];
    double[] variances = new double[groupCount];
    for (int g = 0; g < groupCount; g++) {
      int[] respondents = IntStream.of(design.rows(g)).filter(classes::responded).toArray();
      Moments observed = Moments.of(respondents, k -> y[k]);
      totals[g] = design.population(g) * observed.mean();
      variances[g] = observed.varianceOfTotal(design.population(g));
    }
    return combine(totals, expandedSum(g -> variances[g]), Double.NaN, Double.NaN, new double[0]);
  }

  /** t = Σ N_c ȳ_c and v = Σ N_c² (1/m_c - 1/N_c) s²_c. Given the counts it has no bias. */
  AdjustedTotal postStratified() {
    double[] totals = new double[groupCount];
    double[] terms = new double[moments.size()];
    for (int c = 0; c < terms.length; c++) {
      ResponseClass known = classes.list().get(c);
      totals[known.group()] += known.size() * moments.get(c).mean();
      terms[c] = design.expansion(known.group()) * moments.get(c).varianceOfTotal(known.size());
    }
    double within = Arrays.stream(terms).sum();
    return combine(totals, within, within, 0, terms);
  }

  /** t = N Σ (n_c/n) ȳ_c, with the variances of {@link DoubleSample}. */
  AdjustedTotal weightingClass() {
    double[] totals = new double[groupCount];
    double[] terms = new double[moments.size()];
    Sum conditional = new Sum();
    Sum squaredBias = new Sum();
    int first = 0;
    for (int g = 0; g < groupCount; g++) {
      List<DoubleSample.Part> parts = new ArrayList<>();
      for (int c = first; c < terms.length && classes.list().get(c).group() == g; c++) {
        parts.add(new DoubleSample.Part(classes.list().get(c).rows().length, moments.get(c)));
      }
      DoubleSample sample = new DoubleSample(design.population(g), parts);
      totals[g] = design.population(g) * sample.mean();
      for (DoubleSample.Part part : parts) {
        terms[first++] = design.expansion(g) * sample.varianceTerm(part);
        conditional.add(design.expansion(g) * sample.conditionalVarianceTerm(part));
        squaredBias.add(design.expansion(g) * sample.squaredBiasTerm(part));
      }
    }
    return combine(
        totals, Arrays.stream(terms).sum(), conditional.value(), squaredBias.value(), terms);
  }

  /**
   * Weighting classes that cut across strata, by linearisation. With the design weight d, the
   * class's factor a, and e = y - ȳ_c for a respondent and 0 otherwise:
   *
   * <pre>
   * u = ȳ_c + a e       total = Σ d u       variance = Σ N² (1/n - 1/N) s²(u) + Σ d a (a - 1) e²
   * </pre>
   *
   * <p>A class's term is taken as Σ d a (d a - 1) e², which leaves out the spread of the ȳ_c.
   */
  AdjustedTotal weightingClassAcrossStrata() {
    double[] u = new double[y.length];
    double[] terms = new double[moments.size()];
    Sum response = new Sum();
    for (int c = 0; c < terms.length; c++) {
      ResponseClass crossing = classes.list().get(c);
      double mean = classMean(c);
      double a = crossing.factor();
      for (int k : crossing.rows()) {
        double e = classes.responded(k) ? y[k] - mean : 0;
        u[k] = mean + a * e;
        response.add(weight(k) * a * (a - 1) * e * e);
        terms[c] += weight(k) * a * (weight(k) * a - 1) * e * e;
      }
      if (crossing.respondents().length == 1 && crossing.rows().length > 1) {
        response.add(Double.NaN);
      }
    }
    double[] totals = new double[groupCount];
    double variance = response.value();
    for (int g = 0; g < groupCount; g++) {
      Moments linearised = Moments.of(design.rows(g), k -> u[k]);
      totals[g] = design.population(g) * linearised.mean();
      variance += linearised.varianceOfTotal(design.population(g));
    }
    return combine(totals, variance, Double.NaN, Double.NaN, terms);
  }

  private AdjustedTotal combine(
      double[] totals, double within, double conditional, double squaredBias, double[] terms) {
    double total = expandedSum(g -> totals[g]);
    double size = expandedSum(design::population);
    double mean = total / size;
    double[] residuals = new double[groupCount];
    Arrays.setAll(residuals, g -> totals[g] - mean * design.population(g));
    double between = design.varianceBetweenClusters(totals);
    return new AdjustedTotal(
        total,
        between + within,
        between + conditional,
        squaredBias,
        between,
        mean,
        (design.varianceBetweenClusters(residuals) + within) / (size * size),
        terms);
  }

  private double expandedSum(IntToDoubleFunction ofGroup) {
    return Sum.of(groupCount, g -> design.expansion(g) * ofGroup.applyAsDouble(g));
  }

  private double weight(int row) {
    return design.weight(design.groupOf(row));
  }
}
