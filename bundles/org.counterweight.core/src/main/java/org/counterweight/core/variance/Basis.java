package org.counterweight.core.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.counterweight.core.linear.ModelMatrix;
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
  }

  private static Move arrival(BackwardRule.Feedback feedback, int offset, double[] weights) {
    IntToDoubleFunction summed = feedback.summed();
    return new Move(
        feedback.x(),
        offset,
        BackwardRule.ZERO,
        null,
        k -> weights[k] * summed.applyAsDouble(k),
        BackwardRule.ZERO,
        k -> 1,
        summed);
  }

  /** The length of β. */
  int size() {
    return size;
  }

  /** Sets a row of Φ_j. */
  void directions(int phase, int row, SparseRow into) {
    into.clear();
    int last = moveOfPhase[phase];
    for (int m = 0; m <= last; m++) {
      Move move = moves[m];
      if (move.x.columns() > 0) {
        double coefficient =
            move.beforeSave.applyAsDouble(row) + (m < last ? move.afterSave.applyAsDouble(row) : 0);
        into.add(coefficient, move.x, row, move.offset);
      }
    }
  }

  /** Sets what a row's starting λ adds to the right sides of all regressions. */
  void probe(int row, SparseRow into) {
    into.clear();
    double carried = 1;
    for (Move move : moves) {
      if (move.solve != null) {
        into.add(carried * move.u.applyAsDouble(row), move.x, row, move.offset);
      }
      carried *= move.factor.applyAsDouble(row);
    }
  }

  /**
   * What each coefficient adds, through λ, to the right sides of the regressions of earlier steps.
   */
  double[][] coupling() {
    double[][] coupling = new double[size][size];
    SparseRow inLambda = new SparseRow();
    SparseRow regressors = new SparseRow();
    for (int k = 0; k < rows; k++) {
      inLambda.clear();
      for (Move move : moves) {
        regressors.clear();
        if (move.solve != null && inLambda.size > 0) {
          regressors.add(move.u.applyAsDouble(k), move.x, k, move.offset);
        }
        double factor = move.factor.applyAsDouble(k);
        for (int e = 0; e < inLambda.size; e++) {
          for (int r = 0; r < regressors.size; r++) {
            coupling[regressors.columns[r]][inLambda.columns[e]] +=
                regressors.values[r] * inLambda.values[e];
          }
          inLambda.values[e] *= factor;
        }
        inLambda.add(move.onLambda.applyAsDouble(k), move.x, k, move.offset);
      }
    }
    return coupling;
  }

  /** β, from the sums of the probes. */
  double[] coefficients(double[] probed, double[][] coupling) {
    double[] beta = new double[size];
    for (Move move : moves) {
      if (move.solve != null) {
        double[] right = Arrays.copyOfRange(probed, move.offset, move.offset + move.x.columns());
        for (int i = 0; i < right.length; i++) {
          for (int j = 0; j < move.offset; j++) {
            right[i] += coupling[move.offset + i][j] * beta[j];
          }
        }
        System.arraycopy(move.solve.apply(right), 0, beta, move.offset, right.length);
      }
    }
    return beta;
  }
}
