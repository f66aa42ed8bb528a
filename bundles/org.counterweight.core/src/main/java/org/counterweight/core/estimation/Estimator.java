package org.counterweight.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.variance.BackwardPass;
import org.counterweight.core.variance.DomainPass;
import org.counterweight.core.variance.Form;

/** Values and linearised variances by phase, for many statistics in many domains. */
public final class Estimator {
  /**
   * A statistic's fit in a domain, and the components of its variance in the order of the phases.
   */
  public record Result(Statistic.Fit fit, double[] components) {
    public double variance() {
      return Arrays.stream(components).sum();
    }
  }

  /** Some neighbouring statistics in one domain. */
  private record Block(int domain, int from, int to) {}

  private final double[] weights;
  private final BackwardPass plain;

  public Estimator(Chain chain, Form form) {
    this.weights = chain.weights();
    this.plain = new BackwardPass(chain.traces(form), form);
  }

  public BackwardPass pass() {
    return plain;
  }

  /**
   * The results by domain and then by statistic.
   *
   * @param domains the rows of each domain, all of them still in the sample
   */
  public Result[][] estimate(List<Statistic> statistics, List<int[]> domains, Progress progress) {
    Optional<DomainPass> fast =
        DomainPass.ifWorthwhile(
            plain, (long) statistics.size() * domains.size(), progress.part(0, 0.3));
    List<Block> blocks = new ArrayList<>();
    for (int d = 0; d < domains.size(); d++) {
      int width = fast.isPresent() ? fast.get().blockWidth(domains.get(d).length) : 1;
      for (int from = 0; from < statistics.size(); from += width) {
        blocks.add(new Block(d, from, Math.min(statistics.size(), from + width)));
      }
    }
    Result[][] results = new Result[domains.size()][statistics.size()];
    Parallel.forEach(
        blocks.size(),
        progress.part(0.3, 1),
        i -> {
          Block block = blocks.get(i);
          int[] rows = domains.get(block.domain);
          WeightedRows domain = new WeightedRows(rows, weights);
          List<Statistic.Fit> fits =
              statistics.subList(block.from, block.to).stream().map(s -> s.fit(domain)).toList();
          IntToDoubleFunction[] lambdas =
              fits.stream().map(Statistic.Fit::lambda).toArray(IntToDoubleFunction[]::new);
          double[][] components =
              fast.isPresent()
                  ? fast.get().components(rows, lambdas)
                  : new double[][] {plain.components(rows, lambdas[0])};
          for (int b = 0; b < fits.size(); b++) {
            results[block.domain][block.from + b] = new Result(fits.get(b), components[b]);
          }
        });
    return results;
  }
}
