package org.counterweight.core.replication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Replicates;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.Stage;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/**
 * The chain redone in each replicate.
 *
 * <p>A step fails in a replicate that leaves a class without respondents, or totals out of reach.
 * It then applies its full-sample factors in that replicate, the later steps are redone as usual,
 * and a warning says so. No replicate is dropped.
 */
final class RedoneChains implements Replicates {
  /** Above this sampling fraction, what replicates miss of the variance is worth a warning. */
  private static final double NOTABLE_FRACTION = 0.02;

  private final Chain chain;
  private final Resampling resampling;
  private final boolean refuseFailures;

  /** The final weights of each replicate with the failures on the way, once they are kept. */
  private final Redone[] kept;

  /** A replicate's final weights, and the message of each step that failed in it, by its number. */
  private record Redone(double[] weights, Map<Integer, String> failures) {}

  RedoneChains(
      Chain chain, Resampling resampling, boolean refuseFailures, boolean keep, Progress progress) {
    this.chain = chain;
    this.resampling = resampling;
    this.refuseFailures = refuseFailures;
    Redone[] all = new Redone[keep ? resampling.count() : 0];
    this.kept = all;
    Parallel.forEach(all.length, progress, r -> all[r] = redo(r));
  }

  @Override
  public int count() {
    return resampling.count();
  }

  @Override
  public double scale(int replicate) {
    return resampling.scale(replicate);
  }

  @Override
  public void forEach(
      Notes notes, Progress progress, BiConsumer<Integer, double[]> weightsOfReplicate) {
    List<Map<Integer, String>> failures = new ArrayList<>(Collections.nCopies(count(), Map.of()));
    Parallel.forEach(
        count(),
        progress,
        r -> {
          Redone redone = kept.length > 0 ? kept[r] : redo(r);
          failures.set(r, redone.failures);
          weightsOfReplicate.accept(r, redone.weights);
        });
    for (int number = 1; number <= chain.links().size(); number++) {
      int step = number;
      List<Integer> failed =
          IntStream.range(0, count())
              .filter(r -> failures.get(r).containsKey(step))
              .boxed()
              .toList();
      if (!failed.isEmpty()) {
        notes.warn(
            "weighting step %d could not be redone in %d of %d replicates (%s), which use its full-sample factors instead. In the first: %s"
                .formatted(
                    step,
                    failed.size(),
                    count(),
                    Wording.list(failed.stream().map(r -> Integer.toString(r + 1)).toList()),
                    failures.get(failed.get(0)).get(step)));
      }
    }
  }

  /** Replicates apply the first stage's 1 - f to the variance of later stages and phases too. */
  void warnOfMissedVariance(Notes notes) {
    List<Stage> stages = SampleDesign.of(chain).stages();
    Stage first = stages.get(0);
    if (Double.isInfinite(first.population()[0])) {
      return;
    }
    boolean[] alive = chain.alive();
    // The strata in which something later was left to chance.
    double[] later =
        first
            .strata()
            .groups()
            .sums(
                k ->
                    !alive[k]
                            || stages.stream()
                                .skip(1)
                                .anyMatch(stage -> stage.fraction(stage.strata().ids()[k]) < 1)
                        ? 1
                        : 0);
    double fraction =
        IntStream.range(0, later.length)
            .filter(h -> later[h] > 0)
            .mapToDouble(first::fraction)
            .max()
            .orElse(0);
    if (fraction > NOTABLE_FRACTION) {
      notes.warn(
          "replicates resample first-stage units only. With sampling fractions of up to %d %% they miss that share of the variance of later stages and phases; the linearised variance has it all."
              .formatted(Math.round(100 * fraction)));
    }
  }

  private Redone redo(int replicate) {
    double[] copies = resampling.copies(replicate);
    List<Level> levels = new ArrayList<>();
    Map<Integer, String> failures = new HashMap<>();
    for (Chain.Link link : chain.links()) {
      double[] weights;
      try {
        weights = link.adjustment().apply(levels, copies).weights();
      } catch (InputException e) {
        if (refuseFailures) {
          throw new InputException(
              "weighting step %d cannot be redone in replicate %d: %s Or set failed-replicates: full-sample-factors."
                  .formatted(levels.size() + 1, replicate + 1, e.getMessage()),
              e);
        }
        failures.put(levels.size() + 1, e.getMessage());
        weights = withFullSampleFactors(levels);
      }
      levels.add(new Level(weights, copies));
    }
    double[] mass = new double[copies.length];
    Arrays.setAll(mass, levels.get(levels.size() - 1)::mass);
    return new Redone(mass, failures);
  }

  private double[] withFullSampleFactors(List<Level> levels) {
    double[] in = levels.get(levels.size() - 1).weights();
    double[] fullIn = chain.links().get(levels.size() - 1).weights();
    double[] fullOut = chain.links().get(levels.size()).weights();
    return IntStream.range(0, in.length)
        .mapToDouble(k -> fullIn[k] == 0 ? fullOut[k] : in[k] * (fullOut[k] / fullIn[k]))
        .toArray();
  }
}
