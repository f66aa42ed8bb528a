package org.counterweight.core.variance;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.linear.Batch;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;

/**
 * The components of {@link BackwardPass} for many statistics, each at a cost that follows the rows
 * of its domain rather than of the sample. See {@link Basis} and {@link ExpandedForm}.
 */
public final class DomainPass {
  /** Below this many statistics, setting up costs more than it saves. */
  private static final int FEWEST_STATISTICS = 12;

  /** Bounds on memory, in numbers held: by the matrices Φ'D Φ, and by one block's group totals. */
  private static final long MOST_GRAM_ENTRIES = 30_000_000;

  private static final long MOST_TOTALS = 12_000_000;
  private static final int WIDEST_BLOCK = 32;

  /** A variance this much smaller than the terms of its expansion has lost too many digits. */
  private static final double CANCELLED = 1e-7;

  private final BackwardPass plain;
  private final Basis basis;
  private final double[] weights;
  private final ExpandedForm[] forms;
  private final double[][] coupling;

  DomainPass(BackwardPass plain, Progress progress) {
    this.plain = plain;
    this.basis = new Basis(plain.traces(), plain.phases().size());
    this.weights = plain.traces().get(plain.traces().size() - 1).weights();
    ExpandedForm[] built = new ExpandedForm[plain.parts().size()];
    double[][][] coupled = new double[1][][];
    Basis shared = basis;
    Parallel.forEach(
        built.length + 1,
        progress,
        i -> {
          if (i < built.length) {
            built[i] = new ExpandedForm(shared, plain.parts().get(i));
          } else {
            coupled[0] = shared.coupling();
          }
        });
    this.forms = built;
    this.coupling = coupled[0];
  }

  /** The fast pass, if it applies to the chain and pays for so many statistics. */
  public static Optional<DomainPass> ifWorthwhile(
      BackwardPass plain, long statistics, Progress progress) {
    long size = new Basis(plain.traces(), plain.phases().size()).size();
    long entries = size * size * (plain.parts().size() + 1);
    boolean applies =
        plain.form() != Form.EL_BESHIR
            && plain.parts().stream()
                .flatMap(part -> part.kernel().terms().stream())
                .allMatch(Term.Grouped.class::isInstance);
    boolean pays =
        statistics >= FEWEST_STATISTICS
            && entries
                <= Math.min(MOST_GRAM_ENTRIES, 100L * plain.traces().get(0).weights().length);
    return applies && pays ? Optional.of(new DomainPass(plain, progress)) : Optional.empty();
  }

  /** How many statistics over so many rows to take in one call. */
  public int blockWidth(int rows) {
    long groups = 1 + Arrays.stream(forms).mapToLong(form -> form.groupsTouchedBy(rows)).sum();
    return (int) Math.max(1, Math.min(WIDEST_BLOCK, MOST_TOTALS / groups));
  }

  /** The components of each statistic, given its λ on the rows of one domain; elsewhere λ is 0. */
  public double[][] components(int[] rows, IntToDoubleFunction[] lambdas) {
    double[][] components = expanded(rows, lambdas);
    for (int b = 0; b < lambdas.length; b++) {
      if (components[b] == null) {
        components[b] = plain.components(rows, lambdas[b]);
      }
    }
    return components;
  }

  /** The components from the expansion alone; null for a statistic in which too much cancels. */
  double[][] expanded(int[] rows, IntToDoubleFunction[] lambdas) {
    int width = lambdas.length;
    ExpandedForm.Sums[] sums =
        Arrays.stream(forms).map(form -> form.new Sums(width)).toArray(ExpandedForm.Sums[]::new);
    Lines probed = new Lines(basis.size());
    Batch batch = new Batch(rows.length);
    double[][] vectors = new double[Math.min(Batch.SIZE, rows.length)][width];
    for (int from = 0; from < rows.length; from += Batch.SIZE) {
      batch.start(rows, from);
      for (int b = 0; b < width; b++) {
        fill(vectors, b, lambdas[b], rows, from, batch.count());
      }
      basis.probe(batch);
      probed.addAll(batch, vectors);
      scale(vectors, batch.gather(weights));
      for (ExpandedForm.Sums form : sums) {
        form.add(batch, vectors);
      }
    }
    Arrays.stream(sums).forEach(ExpandedForm.Sums::finish);
    double[][] components = new double[width][];
    for (int b = 0; b < width; b++) {
      double[] beta = basis.coefficients(probed.of(b), coupling);
      double[] byPhase = new double[plain.phases().size()];
      double size = 0;
      for (int f = 0; f < forms.length; f++) {
        byPhase[forms[f].part().component()] += forms[f].part().sign() * sums[f].value(b, beta);
        size += sums[f].size(b, beta);
      }
      if (Math.abs(Arrays.stream(byPhase).sum()) >= CANCELLED * size) {
        components[b] = byPhase;
      }
    }
    return components;
  }

  private static void fill(
      double[][] vectors,
      int statistic,
      IntToDoubleFunction lambda,
      int[] rows,
      int from,
      int count) {
    for (int i = 0; i < count; i++) {
      vectors[i][statistic] = lambda.applyAsDouble(rows[from + i]);
    }
  }

  private static void scale(double[][] vectors, double[] factors) {
    for (int i = 0; i < factors.length; i++) {
      for (int b = 0; b < vectors[i].length; b++) {
        vectors[i][b] *= factors[i];
      }
    }
  }
}
