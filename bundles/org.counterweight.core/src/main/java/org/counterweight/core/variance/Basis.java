package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.counterweight.core.linear.Batch;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The backward pass as a linear map.
 *
 * <p>Stack the coefficients b of all corrections in one vector β. Then each phase's vector is z_j =
 * w λ + Φ_j β, where Φ_j is sparse and the same for every statistic, and β follows from the few
 * sums Σ λ_k probe_k, to which only the rows of the statistic's domain add.
 */
final class Basis {
  /** A rule, or the arrival at totals estimated earlier, which has no regression of its own. */
  private record Move(
      ModelMatrix x,
      int offset,
      IntToDoubleFunction u,
      @Nullable UnaryOperator<double[]> solve,
      IntToDoubleFunction beforeSave,
      IntToDoubleFunction afterSave,
      IntToDoubleFunction factor,
      IntToDoubleFunction onLambda) {}

  private final int rows;
  private final Move[] moves;
  private final int[] moveOfPhase;
  private final int size;

  /** The last move that reads λ; -1 if none does. */
  private final int lastRegression;

  Basis(List<Trace> traces, int phases) {
    rows = traces.get(0).weights().length;
    moveOfPhase = new int[phases];
    List<Move> backwards = new ArrayList<>();
    Map<Integer, List<Move>> pending = new HashMap<>();
    int unsaved = phases;
    int offset = 0;
    for (int t = traces.size(); t >= 1; t--) {
      backwards.addAll(pending.getOrDefault(t, List.of()));
      List<BackwardRule> rules = traces.get(t - 1).rules();
      for (int i = rules.size() - 1; i >= 0; i--) {
        BackwardRule rule = rules.get(i);
        if (rule.phase() != null) {
          moveOfPhase[--unsaved] = backwards.size();
        }
        BackwardRule.Correction c = rule.correction();
        if (c == null) {
          IntToDoubleFunction zero = BackwardRule.ZERO;
          backwards.add(
              new Move(
                  new ModelMatrix(rows, 0, List.of()),
                  offset,
                  zero,
                  null,
                  zero,
                  zero,
                  rule.factor(),
                  zero));
          continue;
        }
        backwards.add(
            new Move(
                c.x(),
                offset,
                c.u(),
                c.solve(),
                c.beforeSave(),
                c.afterSave(),
                rule.factor(),
                c.onLambda()));
        BackwardRule.Feedback feedback = c.feedback();
        if (feedback != null) {
          pending
              .computeIfAbsent(feedback.step(), step -> new ArrayList<>())
              .add(arrival(feedback, offset, traces.get(feedback.step() - 1).weights()));
        }
        offset += c.x().columns();
      }
    }
    moves = backwards.toArray(Move[]::new);
    size = offset;
    lastRegression =
        IntStream.range(0, backwards.size())
            .filter(m -> backwards.get(m).solve != null)
            .max()
            .orElse(-1);
  }

  private static Move arrival(BackwardRule.Feedback feedback, int offset, double[] weights) {

    return new Move(
        feedback.x(),
        offset,
        BackwardRule.ZERO,
        null,
        k -> weights[k],
        BackwardRule.ZERO,
        k -> 1,
        k -> 1);
  }

  /** The length of β. */
  int size() {
    return size;
  }

  /** Sets the lanes of a batch to its rows of Φ_j, each times a multiple. */
  void directions(int phase, Batch batch, double[] multiples) {
    batch.clear();
    int last = moveOfPhase[phase];
    for (int m = 0; m <= last; m++) {
      Move move = moves[m];
      if (move.x.columns() > 0) {
        double[] coefficients = batch.evaluate(move.beforeSave);
        if (m < last && move.afterSave != BackwardRule.ZERO) {
          add(coefficients, batch.evaluate(move.afterSave));
        }
        batch.add(move.x, move.offset, Batch.scale(coefficients, multiples));
      }
    }
  }

  private static void add(double[] sums, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
    }
  }

  /** Sets the lanes to what each row's starting λ adds to the right sides of all regressions. */
  void probe(Batch batch) {
    batch.clear();
    double[] carried = batch.ones();
    for (int m = 0; m <= lastRegression; m++) {
      Move move = moves[m];
      if (move.solve != null) {
        batch.add(move.x, move.offset, Batch.scale(batch.evaluate(move.u), carried));
      }
      if (m < lastRegression) {
        Batch.scale(carried, batch.evaluate(move.factor));
      }
    }
  }

  /**
   * What each coefficient adds, through λ, to the right sides of the regressions of earlier steps.
   */
  double[][] coupling() {
    double[][] coupling = new double[size][size];
    Batch inLambda = new Batch(rows);
    Batch regressors = new Batch(rows);
    for (int from = 0; from < rows && lastRegression > 0; from += Batch.SIZE) {
      inLambda.start(from, rows);
      for (int m = 0; m <= lastRegression; m++) {
        Move move = moves[m];
        if (move.solve != null && inLambda.lanes() > 0) {
          regressors.start(from, rows);
          regressors.add(move.x, move.offset, regressors.ones());
          addProducts(regressors, inLambda, regressors.evaluate(move.u), coupling);
        }
        if (m < lastRegression) {
          double[] factors = inLambda.evaluate(move.factor);
          for (int lane = 0; lane < inLambda.lanes(); lane++) {
            Batch.scale(inLambda.values(lane), factors);
          }
          inLambda.add(move.x, move.offset, inLambda.evaluate(move.onLambda));
        }
      }
    }
    return coupling;
  }

  private static void addProducts(Batch left, Batch right, double[] weights, double[][] sums) {
    for (int a = 0; a < left.lanes(); a++) {
      for (int b = 0; b < right.lanes(); b++) {
        left.addProducts(a, right, b, 1, weights, sums);
      }
    }
  }

  /** β, from the sums of the probes. */
  double[] coefficients(double[] probed, double[][] coupling) {
    double[] beta = new double[size];
    for (Move move : moves) {
      if (move.solve != null) {
        double[] right = Arrays.copyOfRange(probed, move.offset, move.offset + move.x.columns());
        for (int i = 0; i < right.length; i++) {
          right[i] += Sum.dot(coupling[move.offset + i], beta, 0, move.offset);
        }
        System.arraycopy(move.solve.apply(right), 0, beta, move.offset, right.length);
      }
    }
    return beta;
  }
}
