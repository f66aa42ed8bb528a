package org.counterweight.core.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/**
 * A fixed population of three strata, with three domains that cut across them, from which samples
 * and responses are drawn. Response depends on the stratum alone.
 */
final class SimulatedSurvey {
  static final int SIZE = 6000;
  private static final double[] RESPONSE = {0.55, 0.45, 0.35};
  private static final int CLUSTER = 10;

  private final Random random;
  private final double[] y = new double[SIZE];
  private final int[] domain = new int[SIZE];

  SimulatedSurvey(long seed) {
    random = new Random(seed);
    double shared = 0;
    for (int k = 0; k < SIZE; k++) {
      shared = k % CLUSTER == 0 ? 3 * random.nextGaussian() : shared;
      domain[k] = random.nextInt(4) == 0 ? stratum(k) : random.nextInt(3);
      y[k] =
          30
              + 8 * stratum(k)
              + 5 * domain[k]
              + shared
              + (6 + 3 * stratum(k)) * random.nextGaussian();
    }
  }

  private static int stratum(int unit) {
    return unit / (SIZE / 3);
  }

  /** A simple random sample of units, or of whole clusters, in each stratum. */
  Table sample(int unitsPerStratum, boolean clustered) {
    int width = clustered ? CLUSTER : 1;
    int available = SIZE / 3 / width;
    int[] units =
        IntStream.range(0, 3)
            .flatMap(
                h ->
                    random
                        .ints(0, available)
                        .distinct()
                        .limit(unitsPerStratum / width)
                        .map(c -> (h * available + c) * width))
            .flatMap(first -> IntStream.range(first, first + width))
            .toArray();
    return table(units, available);
  }

  /** Each unit drawn by itself, with its stratum's fraction. */
  Table bernoulli(double[] fractions) {
    int[] units =
        IntStream.range(0, SIZE).filter(k -> random.nextDouble() < fractions[stratum(k)]).toArray();
    return table(units, SIZE / 3).with(List.of(numbers("f", units, k -> fractions[stratum(k)])));
  }

  Table frame() {
    return table(IntStream.range(0, SIZE).toArray(), SIZE / 3);
  }

  private Table table(int[] units, int available) {
    return Table.of(
        List.of(
            numbers("u", units, k -> random.nextDouble()),
            codes("h", units, SimulatedSurvey::stratum),
            codes("cluster", units, k -> Math.floorDiv(k, CLUSTER)),
            codes("d", units, k -> domain[k]),
            numbers("N", units, k -> available),
            numbers("y", units, k -> y[k]),
            numbers("p", units, k -> RESPONSE[stratum(k)]),
            codes("early", units, k -> random.nextDouble() < RESPONSE[stratum(k)] ? 1 : 0),
            codes("answers", units, k -> random.nextDouble() < 0.75 ? 1 : 0)));
  }

  private static Column numbers(String name, int[] units, IntToDoubleFunction value) {
    return Column.ofNumbers(name, Arrays.stream(units).mapToDouble(value).toArray());
  }

  private static Column codes(String name, int[] units, IntToDoubleFunction value) {
    return Column.ofCounts(name, Arrays.stream(units).mapToDouble(value).toArray());
  }

  /** The true total or mean of y, in the whole population and then in each domain. */
  double[] truth(boolean total) {
    return IntStream.rangeClosed(-1, 2)
        .mapToObj(
            d ->
                IntStream.range(0, SIZE)
                    .filter(k -> d < 0 || domain[k] == d)
                    .mapToDouble(k -> y[k])
                    .summaryStatistics())
        .mapToDouble(values -> total ? values.getSum() : values.getAverage())
        .toArray();
  }
}
