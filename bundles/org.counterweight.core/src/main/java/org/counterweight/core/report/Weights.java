package org.counterweight.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;

/** All that the report takes from the rows themselves, measured once for each weighting step. */
final class Weights {
  /** A distribution with its histogram. */
  record Spread(Distribution values, Distribution.Bins bins) {}

  /**
   * One weighting step.
   *
   * @param factors new over old weight, for the rows that have both; the design has none
   */
  record Stage(
      StepResult result,
      Spread weights,
      Optional<Spread> factors,
      Optional<ResponseRates> response) {}

  private final List<Stage> stages;

  Weights(Run run) {
    List<StepResult> results = run.results().stream().filter(r -> r.weights().isPresent()).toList();
    List<double[]> columns =
        results.stream().map(r -> r.weights().orElseThrow().numbers()).toList();
    List<Chain.Link> links = run.chain().links();
    Distribution[] spreads = new Distribution[results.size()];
    Parallel.forEach(
        spreads.length,
        Progress.NONE,
        i -> spreads[i] = Distribution.of(columns.get(i).length, valuesOf(columns.get(i))));
    // One axis for all steps, so that their plots can be compared.
    List<Distribution> filled = Arrays.stream(spreads).filter(d -> d.count() > 0).toList();
    Axis axis =
        Axis.forSizes(
            filled.stream().mapToDouble(Distribution::min).min().orElse(1),
            filled.stream().mapToDouble(Distribution::max).max().orElse(1));
    Stage[] measured = new Stage[spreads.length];
    Parallel.forEach(
        measured.length,
        Progress.NONE,
        i -> {
          double[] out = columns.get(i);
          double[] in = columns.get(Math.max(0, i - 1));
          measured[i] =
              new Stage(
                  results.get(i),
                  new Spread(spreads[i], spreads[i].along(axis, out.length, valuesOf(out))),
                  i == 0 ? Optional.empty() : Optional.of(factors(in, out)),
                  i < links.size()
                      ? links.get(i).outcome().response().map(model -> ResponseRates.of(model, in))
                      : Optional.empty());
        });
    stages = List.of(measured);
  }

  private static IntToDoubleFunction valuesOf(double[] weights) {
    return k -> weights[k];
  }

  private static Spread factors(double[] in, double[] out) {
    IntToDoubleFunction factor = k -> in[k] == 0 ? 0 : out[k] / in[k];
    Distribution values = Distribution.of(in.length, factor);
    return new Spread(
        values, values.along(Axis.forSizes(values.min(), values.max()), in.length, factor));
  }

  /** The weighting steps, in order. */
  List<Stage> stages() {
    return stages;
  }

  Optional<Stage> of(StepResult result) {
    return stages.stream().filter(s -> s.result().position() == result.position()).findFirst();
  }

  /** The latest weighting step before a step. */
  Optional<Stage> before(StepResult result) {
    return stages.stream()
        .filter(s -> s.result().position() < result.position())
        .reduce((earlier, later) -> later);
  }
}
