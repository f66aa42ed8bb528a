package org.counterweight.core.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.variance.BackwardPass;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Kernel;

/**
 * Demnati's split of the variance into both draws, early response and follow-up response.
 *
 * <p>It is a view of the result by phase, for two independent draws and then a response phase. With
 * K = D_3 ∘ (1 - D_1) ∘ (1 - D_2) and p the probability of responding early:
 *
 * <pre>
 *   early response = Q(K, √p z_3)     follow-up response = Q(K, z_3) - early response
 *   both draws = the variance - Q(K, z_3)
 * </pre>
 */
final class DemnatiSplit {
  private final BackwardPass pass;
  private final Kernel kernel;
  private final double[] root;
  private final Rows table;

  DemnatiSplit(Chain chain, BackwardPass pass, String earlyResponse, List<String> by) {
    List<BackwardRule.Phase> phases =
        pass.phases().stream().map(BackwardPass.PhaseOfStep::phase).toList();
    if (!phases.stream()
            .map(BackwardRule.Phase::label)
            .toList()
            .equals(List.of("design", "subsample", "response"))
        || !phases.get(0).kernel().isDiagonal()
        || !phases.get(1).kernel().isDiagonal()) {
      throw Options.fault(
          "early-response",
          "Demnati's split needs this chain: a design with sampling: poisson, a subsample of rows"
              + " with 'probability', one nonresponse step within the follow-up, and perhaps"
              + " calibration. For another chain, read the variance by phase.");
    }
    this.pass = pass;
    Kernel response = phases.get(2).kernel();
    this.kernel =
        response
            .timesComplementOf(phases.get(0).kernel())
            .timesComplementOf(phases.get(1).kernel());
    boolean[] needed = chain.mark(k -> response.entry(k, k) != 0);
    double[] p =
        chain
            .data()
            .numbers(
                earlyResponse, k -> needed[k], v -> v >= 0 && v <= 1, "a probability from 0 to 1");
    this.root =
        IntStream.range(0, p.length).mapToDouble(k -> needed[k] ? Math.sqrt(p[k]) : 0).toArray();
    this.table = layout(by).rows();
  }

  static Layout layout(List<String> by) {
    return EstimateTables.keyed("demnati-split", by)
        .numbers("both_draws", "early_response", "follow_up_response", "variance");
  }

  /** Adds a statistic's split. A quantile has none. */
  void add(StudyVariables.Measure measure, Domains domains, int domain, Estimator.Result result) {
    if (measure.function() instanceof Quantile || !Double.isFinite(result.fit().value())) {
      return;
    }
    double[] z =
        pass.savedVectors(pass.spread(domains.rows().get(domain), result.fit().lambda()))[2];
    double response = kernel.quadraticForm(z);
    Arrays.setAll(z, k -> root[k] * z[k]);
    double early = kernel.quadraticForm(z);
    table.add(
        measure.labels(),
        domains.labels().get(domain),
        result.variance() - response,
        early,
        response - early,
        result.variance());
  }

  Output output() {
    return table.output();
  }
}
