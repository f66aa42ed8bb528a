package org.counterweight.core.estimation;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A function of the final weights. A study value is NaN on a row that the statistic leaves out,
 * which then counts as lying outside its domain.
 */
public sealed interface Statistic
    permits Statistic.Total, Statistic.Ratio, Statistic.Difference, Quantile {
  /**
   * A statistic's value over the rows of a domain, and what its variance needs.
   *
   * @param value NaN if there is none
   * @param count the rows that it rests on
   * @param lambda its derivative with respect to the weight of a row of the domain
   * @param squares Σ (w λ)², which sets the scale of rounding errors in the variance
   * @param simpleVariance its variance under a simple random sample of as many rows
   * @param linearised the quantity that λ belongs to, under any weights. It is the statistic
   *     itself, but for a quantile the share at or below it
   */
  record Fit(
      double value,
      int count,
      IntToDoubleFunction lambda,
      double squares,
      double simpleVariance,
      ToDoubleFunction<double[]> linearised) {}

  Fit fit(int[] rows, double[] weights);

  /** The value alone. */
  double value(int[] rows, double[] weights);

  /** Σ w y, with λ = y. */
  record Total(IntToDoubleFunction y) implements Statistic {
    @Override
    public double value(int[] rows, double[] weights) {
      return Sums.of(rows, weights, y, null).y();
    }

    @Override
    public Fit fit(int[] rows, double[] weights) {
      Sums sums = Sums.of(rows, weights, y, null);
      IntToDoubleFunction lambda =
          k -> {
            double value = y.applyAsDouble(k);
            return Double.isNaN(value) ? 0 : value;
          };
      return sums.fit(sums.y(), rows, weights, y, lambda, w -> value(rows, w));
    }
  }

  /** R = Σ w y / Σ w x, with λ = (y - R x) / Σ w x. A mean has no x, and a proportion is a mean. */
  record Ratio(IntToDoubleFunction y, @Nullable IntToDoubleFunction x) implements Statistic {
    @Override
    public double value(int[] rows, double[] weights) {
      return Sums.of(rows, weights, y, x).ratio();
    }

    @Override
    public Fit fit(int[] rows, double[] weights) {
      Sums sums = Sums.of(rows, weights, y, x);
      double ratio = sums.ratio();
      double inverse = 1 / sums.x();
      IntToDoubleFunction residual =
          k -> (y.applyAsDouble(k) - ratio * (x == null ? 1 : x.applyAsDouble(k))) * inverse;
      IntToDoubleFunction lambda =
          k -> {
            double value =
                (y.applyAsDouble(k) - ratio * (x == null ? 1 : x.applyAsDouble(k))) * inverse;
            return Double.isNaN(value) ? 0 : value;
          };
      return sums.fit(ratio, rows, weights, residual, lambda, w -> value(rows, w));
    }
  }

  /** One statistic less another, with the difference of their λ. */
  record Difference(Statistic first, Statistic second, IntPredicate inEither) implements Statistic {
    @Override
    public double value(int[] rows, double[] weights) {
      return first.value(rows, weights) - second.value(rows, weights);
    }

    @Override
    public Fit fit(int[] rows, double[] weights) {
      Fit a = first.fit(rows, weights);
      Fit b = second.fit(rows, weights);
      IntToDoubleFunction lambda = k -> a.lambda.applyAsDouble(k) - b.lambda.applyAsDouble(k);
      IntToDoubleFunction present = k -> inEither.test(k) ? lambda.applyAsDouble(k) : Double.NaN;
      return Sums.of(rows, weights, present, null)
          .fit(a.value - b.value, rows, weights, present, lambda, w -> value(rows, w));
    }
  }
}
