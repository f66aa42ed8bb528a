package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The variance of a statistic by phase, from one walk backwards through the chain.
 *
 * <p>This is the plain statement of the method. It visits every row for every statistic; {@link
 * DomainPass} gives the same numbers faster when there are many.
 */
public final class BackwardPass {
  /** A random phase, and the number of the weighting step that it belongs to. */
  public record PhaseOfStep(int step, BackwardRule.Phase phase) {}

  private final List<Trace> traces;
  private final Form form;
  private final List<PhaseOfStep> phases = new ArrayList<>();
  private final List<PhaseSums.Part> parts;

  /** Builds the kernels, which do not depend on the statistic. */
  public BackwardPass(List<Trace> traces, Form form) {
    this.traces = traces;
    this.form = form;
    for (int t = 0; t < traces.size(); t++) {
      for (BackwardRule rule : traces.get(t).rules()) {
        if (rule.phase() != null) {
          phases.add(new PhaseOfStep(t + 1, rule.phase()));
        }
      }
    }
    if (phases.size() > Limits.PHASES) {
      throw new InputException(
          "the chain has %d random phases, and the limit is %d. Combine some adjustments, or use replicates."
              .formatted(phases.size(), Limits.PHASES));
    }
    this.parts = PhaseSums.of(phases.stream().map(p -> p.phase().kernel()).toList(), form);
  }

  public List<PhaseOfStep> phases() {
    return Collections.unmodifiableList(phases);
  }

  /** The components of the variance, given λ at the final weights; 0 on rows that have left. */
  public double[] components(double[] lambda) {
    double[][] saved = savedVectors(lambda);
    double[] components = new double[phases.size()];
    for (PhaseSums.Part part : parts) {
      components[part.component()] +=
          part.sign() * part.kernel().quadraticForm(saved[part.saved()]);
    }
    return components;
  }

  /** The same, given λ on the rows of a domain; elsewhere it is 0. */
  public double[] components(int[] rows, IntToDoubleFunction lambda) {
    return components(spread(rows, lambda));
  }

  /** λ on all rows, from λ on the rows of a domain. */
  public double[] spread(int[] rows, IntToDoubleFunction lambda) {
    double[] all = new double[traces.get(0).weights().length];
    for (int k : rows) {
      all[k] = lambda.applyAsDouble(k);
    }
    return all;
  }

  /** The vector z_j of each phase, or W ℓ_j in El-Beshir's form. */
  public double[][] savedVectors(double[] start) {
    Walk walk = new Walk(start);
    for (int t = traces.size(); t >= 1; t--) {
      walk.arriveAt(t);
      List<BackwardRule> rules = traces.get(t - 1).rules();
      for (int i = rules.size() - 1; i >= 0; i--) {
        walk.follow(rules.get(i));
      }
    }
    if (form == Form.EL_BESHIR) {
      for (BackwardRule rule : traces.stream().flatMap(trace -> trace.rules().stream()).toList()) {
        for (double[] residual : rule.phase() == null ? new double[0][] : walk.saved) {
          Arrays.setAll(residual, k -> residual[k] * rule.factor().applyAsDouble(k));
        }
      }
    }
    return walk.saved;
  }

  List<Trace> traces() {
    return traces;
  }

  List<PhaseSums.Part> parts() {
    return parts;
  }

  Form form() {
    return form;
  }

  private static void add(double[] vector, IntToDoubleFunction coefficient, double[] h) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] += coefficient.applyAsDouble(k) * h[k];
    }
  }

  /** The vectors that the pass carries. */
  private final class Walk {
    private final double[] lambda;
    private final double[] z;
    private final double @Nullable [] residual;
    private final double[] h;
    private final Map<Integer, double[]> pending = new HashMap<>();
    private final double[][] saved = new double[phases.size()][];
    private int unsaved = phases.size();

    Walk(double[] start) {
      double[] weights = traces.get(traces.size() - 1).weights();
      lambda = start.clone();
      residual = form == Form.EL_BESHIR ? start.clone() : null;
      h = new double[start.length];
      z = new double[start.length];
      Arrays.setAll(z, k -> weights[k] * start[k]);
    }

    /** Takes up what later steps owe to totals that this step's weights estimated. */
    void arriveAt(int step) {
      double[] owed = pending.remove(step);
      if (owed != null) {
        double[] weights = traces.get(step - 1).weights();
        add(lambda, k -> 1, owed);
        add(z, k -> weights[k], owed);
        if (residual != null) {
          add(residual, k -> 1, owed);
        }
      }
    }

    void follow(BackwardRule rule) {
      BackwardRule.Correction correction = rule.correction();
      if (correction != null) {
        regress(correction);
        add(z, correction.beforeSave(), h);
        if (residual != null) {
          add(residual, correction.residual().lasting(), h);
        }
      }
      if (rule.phase() != null) {
        saved[--unsaved] = residual == null ? z.clone() : residual.clone();
        if (residual != null && correction != null) {
          add(saved[unsaved], correction.residual().saved(), h);
        }
      }
      Arrays.setAll(lambda, k -> rule.factor().applyAsDouble(k) * lambda[k]);
      if (correction != null) {
        add(z, correction.afterSave(), h);
        add(lambda, correction.onLambda(), h);
      }
    }

    /** Sets h = x'b, with b = solve(Σ u λ x). */
    private void regress(BackwardRule.Correction correction) {
      Arrays.setAll(h, k -> correction.u().applyAsDouble(k) * lambda[k]);
      double[] b = correction.solve().apply(correction.x().transposeTimes(h));
      correction.x().times(b, h);
      BackwardRule.Feedback feedback = correction.feedback();
      if (feedback != null) {
        add(
            pending.computeIfAbsent(feedback.step(), step -> new double[h.length]),
            k -> 1,
            feedback.x().times(b));
      }
    }
  }
}
