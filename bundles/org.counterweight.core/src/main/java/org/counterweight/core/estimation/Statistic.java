package org.counterweight.core.estimation;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
   * @param linearised what λ belongs to: the statistic itself, but for a quantile the share at or
   *     below it
   */
  record Fit(
      double value,
      int count,
      IntToDoubleFunction lambda,
      double squares,
      double simpleVariance,
      Statistic linearised) {}

  Fit fit(WeightedRows domain);

  /** The value alone. */
  double value(WeightedRows domain);

  /** The value over some rows, given the weights of all the sample's rows. */
  default double value(int[] rows, double[] weights) {
    return value(new WeightedRows(rows, weights));
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }

  /** Σ w y, with λ = y. */
  record Total(IntToDoubleFunction y) implements Statistic {
    @Override
    public double value(WeightedRows domain) {
      return domain.moments(y).total();
    }

    @Override
    public Fit fit(WeightedRows domain) {
      return domain.moments(y).fit(this, value(domain), k -> orZero(y.applyAsDouble(k)), 0, 1);
    }
  }

  /** R = Σ w y / Σ w x, with λ = (y - R x) / Σ w x. A mean has no x, and a proportion is a mean. */
  record Ratio(IntToDoubleFunction y, @Nullable IntToDoubleFunction x) implements Statistic {
    @Override
    public double value(WeightedRows domain) {
      return x == null
          ? domain.moments(y).mean()
          : quotient(domain.total(y, x), domain.total(x, y));
    }

    @Override
    public Fit fit(WeightedRows domain) {
      double ratio = value(domain);
      IntToDoubleFunction denominator = x;
      if (denominator == null) {
        double inverse = 1 / domain.moments(y).weight();
        return domain
            .moments(y)
            .fit(this, ratio, k -> orZero((y.applyAsDouble(k) - ratio) * inverse), ratio, inverse);
      }
      double inverse = 1 / domain.total(denominator, y);
      IntToDoubleFunction residual = k -> y.applyAsDouble(k) - ratio * denominator.applyAsDouble(k);
      return domain
          .moments(residual)
          .fit(this, ratio, k -> orZero(residual.applyAsDouble(k) * inverse), 0, inverse);
    }

    private static double quotient(double numerator, double denominator) {
      return denominator == 0 ? Double.NaN : numerator / denominator;
    }
  }

  /** One statistic less another, with the difference of their λ. */
  record Difference(Statistic first, Statistic second, IntPredicate inEither) implements Statistic {
    @Override
    public double value(WeightedRows domain) {
      return first.value(domain) - second.value(domain);
    }

    @Override
    public Fit fit(WeightedRows domain) {
      Fit a = first.fit(domain);
      Fit b = second.fit(domain);
      IntToDoubleFunction lambda = k -> a.lambda.applyAsDouble(k) - b.lambda.applyAsDouble(k);
      return domain
          .moments(k -> inEither.test(k) ? lambda.applyAsDouble(k) : Double.NaN)
          .fit(this, a.value - b.value, lambda, 0, 1);
    }
  }
}
