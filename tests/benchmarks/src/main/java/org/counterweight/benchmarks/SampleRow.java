package org.counterweight.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The rows of a synthetic national household survey, one after the other. The seed is fixed, so a
 * smaller sample is the beginning of a larger one. Categories count from 0.
 */
final class SampleRow {
  static final int CLUSTERS = 2000;
  static final int REGIONS = 50;
  static final int AGE_SEX_GROUPS = 20;
  static final int EDUCATIONS = 6;
  static final int TENURES = 3;
  static final int VARIABLES = 10;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] clusterEffects = new double[CLUSTERS];
  private final double[] ageSexShares = cumulativeShares(AGE_SEX_GROUPS);
  private final double[] educationShares = cumulativeShares(EDUCATIONS);
  private final double[] tenureShares = cumulativeShares(TENURES);

  int cluster;
  int ageSex;
  int education;
  int tenure;
  long tax;
  long weightInThousandths;
  boolean responded;
  final long[] valuesInTenths = new long[VARIABLES];

  /** A weight that meets all totals, which are summed with it. So calibration has a solution. */
  double trueWeight;

  SampleRow() {
    Random effects = new Random(2);
    Arrays.setAll(clusterEffects, c -> Math.exp(0.1 * effects.nextGaussian()));
  }

  /** Moves on to the next row. */
  void next() {
    cluster = random.nextInt(CLUSTERS);
    ageSex = draw(ageSexShares);
    education = draw(educationShares);
    tenure = draw(tenureShares);
    tax = Math.round(Math.exp(8 + 0.6 * random.nextGaussian()));
    weightInThousandths = random.nextLong(40_000, 160_001);
    responded = random.nextDouble() < 1 / (1 + Math.exp(-0.2 - (ageSex + 1) / 20.0));
    for (int j = 0; j < VARIABLES && responded; j++) {
      valuesInTenths[j] =
          Math.round(
              10 * random.nextDouble(0.5, 1.5) * (double) tax * clusterEffects[cluster] / (j + 1));
    }
    trueWeight = weight() * random.nextDouble(0.95, 1.15);
  }

  /** Ten clusters make a stratum. */
  int stratum() {
    return cluster / 10;
  }

  /** Four strata make a region. */
  int region() {
    return stratum() / 4;
  }

  double weight() {
    return (double) weightInThousandths / 1000;
  }

  /** A category's code in the files, such as "r07". */
  static String label(char prefix, int category) {
    return prefix + (category < 9 ? "0" : "") + (category + 1);
  }

  /** The share of a category grows with the root of its number. */
  private static double[] cumulativeShares(int categories) {
    double[] shares = new double[categories];
    Arrays.setAll(shares, c -> Math.sqrt(c + 1.0));
    Arrays.parallelPrefix(shares, Double::sum);
    return Arrays.stream(shares).map(share -> share / shares[categories - 1]).toArray();
  }

  private int draw(double[] cumulative) {
    int found = Arrays.binarySearch(cumulative, random.nextDouble());
    return found >= 0 ? found : -found - 1;
  }
}
