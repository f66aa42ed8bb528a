package org.counterweight.core.variance;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.counterweight.core.linear.ModelMatrix;
import org.jspecify.annotations.Nullable;

/**
 * How a step carries a statistic's derivatives from after it to before it.
 *
 * <p>λ_k is the derivative with respect to row k's weight, and z_k that with respect to the number
 * of its copies. Every rule has this shape, in which only the coefficients differ:
 *
 * <pre>
 *   h = x'b, with b = solve(Σ u λ x)       the correction for what the step estimated
 *   z += beforeSave · h
 *   save z, if the step is a phase
 *   z += afterSave · h
 *   λ = factor · λ + onLambda · h
 * </pre>
 *
 * @param factor for most steps the adjustment factor g; 1 outside the step's scope
 * @param correction absent if the step estimates nothing from the sample
 * @param phase absent unless the step drops rows at random
 */
public record BackwardRule(
    IntToDoubleFunction factor, @Nullable Correction correction, @Nullable Phase phase) {
  /** The coefficient 0 on every row. */
  public static final IntToDoubleFunction ZERO = row -> 0;

  /**
   * A random phase.
   *
   * @param label what was random, such as "design" or "response"
   */
  public record Phase(String label, Kernel kernel) {}

  /**
   * The regression of λ on a step's model, and where its fitted values h go. Every coefficient is
   * finite, and 0 outside the step's scope. {@code solve} is linear and safe for several threads.
   */
  public record Correction(
      ModelMatrix x,
      IntToDoubleFunction u,
      UnaryOperator<double[]> solve,
      IntToDoubleFunction beforeSave,
      IntToDoubleFunction afterSave,
      IntToDoubleFunction onLambda,
      Residual residual,
      @Nullable Feedback feedback) {}

  /**
   * What El-Beshir's form does to its residual ℓ: it adds {@code lasting} · h, and the phase saves
   * ℓ + {@code saved} · h.
   */
  public record Residual(IntToDoubleFunction lasting, IntToDoubleFunction saved) {
    public static final Residual UNCHANGED = new Residual(ZERO, ZERO);
  }

  /**
   * Totals that the weights of an earlier step estimated. When the pass reaches that step, λ gains
   * x'b and z gains weight · x'b on the rows that were summed.
   *
   * @param step the number of the earlier step, from 1
   * @param x the columns whose totals were estimated, numbered as in the correction; 0 on rows that
   *     were not summed
   */
  public record Feedback(int step, ModelMatrix x) {}
}
