package org.counterweight.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range of a plot in one direction. */
final class Axis {
  private final double low;
  private final double high;
  private final boolean logarithmic;
  private final double origin;
  private final double perUnit;
  private final double step;

  private Axis(double low, double high, boolean logarithmic) {
    this(low, high, logarithmic, roundStep(high - low));
  }

  private Axis(double low, double high, boolean logarithmic, double step) {
    this.step = step;
    this.low = low;
    this.high = high;
    this.logarithmic = logarithmic;
    this.origin = logarithmic ? Math.log(low) : low;
    this.perUnit = 1 / ((logarithmic ? Math.log(high) : high) - origin);
  }

  /** Just covers the finite values. Values that are all alike stand in the middle. */
  static Axis covering(double... values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 0 : range.getMax();
    double margin = alike(low, high) ? (low == 0 ? 1 : Math.abs(low) / 10) : 0;
    return new Axis(low - margin, high + margin, false);
  }

  /** For weights and factors: logarithmic if a few large ones would squeeze all the others. */
  static Axis forSizes(double low, double high) {
    return low > 0 && high > 25 * low && high < 1e8 * low
        ? new Axis(low, high, true)
        : covering(low, high);
  }

  /** Whether two values differ by no more than rounding. */
  static boolean alike(double low, double high) {
    return high - low <= 1e-9 * Math.max(Math.abs(low), Math.abs(high));
  }

  /** The same, widened to the next round values. */
  Axis rounded() {
    return new Axis(Math.floor(low / step) * step, Math.ceil(high / step) * step, false, step);
  }

  boolean isLogarithmic() {
    return logarithmic;
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double share(double value) {
    return ((logarithmic ? Math.log(value) : value) - origin) * perUnit;
  }

  double place(double value, double from, double to) {
    return from + (to - from) * share(value);
  }

  /** Up to about seven round values in the range. */
  List<Double> ticks() {
    List<Double> ticks = new ArrayList<>();
    if (logarithmic) {
      double decades = Math.log10(high / low);
      int[] digits =
          decades > 3.5 ? new int[] {1} : decades > 2.2 ? new int[] {1, 3} : new int[] {1, 2, 5};
      for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        for (int digit : digits) {
          ticks.add(digit * Math.pow(10, power));
        }
      }
    } else {

      for (int i = 0; i < 10; i++) {
        ticks.add((Math.floor(low / step) + i) * step);
      }
    }
    ticks.removeIf(tick -> !(share(tick) > -1e-6 && share(tick) < 1 + 1e-6));
    return ticks;
  }

  String name(double tick) {
    return logarithmic ? Figures.brief(tick) : Figures.brief(tick, Figures.decimals(step, 1));
  }

  private static double roundStep(double range) {
    double least = range / 6;
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }
}
