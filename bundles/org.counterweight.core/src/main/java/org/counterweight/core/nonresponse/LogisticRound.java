package org.counterweight.core.nonresponse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Level;
import org.counterweight.core.linear.Link;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.MomentEquations;
import org.counterweight.core.linear.NormalEquations;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;

/**
 * Response probabilities from a logistic model.
 *
 * <pre>
 *   p = 1/(1 + exp(-x'α)),   Σ c (r - p) x = 0
 *   h = x'γ,                 (Σ c p (1 - p) x x') γ = Σ_respondents w_out (1 - p) λ x
 * </pre>
 *
 * <p>Units respond independently, so the kernel is 1 - p for each.
 */
final class LogisticRound implements Round {
  static final Layout COEFFICIENTS =
      Layout.named("coefficients").text("adjustment", "predictor", "level").numbers("coefficient");

  /** A fitted probability this close to 0 or 1 is a limit that the coefficients run off to. */
  private static final double CERTAIN = 1e-9;

  private static final int CLASSES_SHOWN = 5;

  private static final Link LOGISTIC =
      new Link() {
        @Override
        public double value(int row, double predictor) {
          return 1 / (1 + Math.exp(-predictor));
        }

        @Override
        public double slope(int row, double p) {
          return p * (1 - p);
        }

        @Override
        public double lower(int row) {
          return 0;
        }

        @Override
        public double upper(int row) {
          return 1;
        }

        @Override
        public boolean isTruncated() {
          return false;
        }
      };

  private final Parties parties;
  private final Rate rate;
  private final Predictors predictors;
  private final ModelMatrix x;
  private final int[] rows;
  private final ModelMatrix inScope;
  private final NormalEquations structure;
  private final double[] alpha;
  private final double[] scores;

  LogisticRound(
      Parties parties, Predictors predictors, Rate rate, Level in, Notes notes, Progress progress) {
    this.parties = parties;
    this.rate = rate;
    this.predictors = predictors;
    this.x = predictors.matrix();
    this.rows = Groups.rowsWhere(x.rows(), k -> parties.scope()[k]);
    if (rows.length > 0 && Arrays.stream(rows).noneMatch(k -> parties.kept()[k])) {
      throw new InputException("there is no " + parties.noun() + ". Check the response column.");
    }
    this.inScope = x.select(rows);
    this.structure = MomentEquations.structureOf(inScope, j -> false);
    MomentEquations.Solution solution =
        solve(equations(in, in.copies()), new double[x.columns()], in, progress);
    this.alpha = solution.beta();
    this.scores = spread(solution);
    double[] fitted = scores;
    parties.units().same(k -> fitted[k], "the fitted probability, and with it each predictor,");
    warn(notes);
  }

  private MomentEquations equations(Level in, double[] copies) {
    double[] all = Arrays.stream(rows).mapToDouble(k -> rate.of(in, k) * in.copies()[k]).toArray();
    double[] responding =
        Arrays.stream(rows)
            .mapToDouble(k -> parties.kept()[k] ? rate.of(in, k) * copies[k] : 0)
            .toArray();
    return new MomentEquations(
        inScope,
        all,
        null,
        LOGISTIC,
        inScope.transposeTimes(responding),
        new double[x.columns()],
        structure);
  }

  private MomentEquations.Solution solve(
      MomentEquations equations, double[] start, Level in, Progress progress) {
    MomentEquations.Solution solution = equations.solve(start, progress);
    long unreached =
        IntStream.range(0, rows.length)
            .filter(i -> !(solution.values()[i] > CERTAIN) && in.copies()[rows[i]] > 0)
            .count();
    if (unreached > 0 || !solution.converged()) {
      double[] size = inScope.magnitudes(equations.weights());
      double[] beta = solution.beta();
      String strongest =
          IntStream.range(1, beta.length)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      j ->
                          Math.abs(beta[j])
                              * (predictors.terms().get(j).level().isEmpty()
                                  ? size[j] / size[0]
                                  : 1)))
              .map(j -> predictors.terms().get(j).predictor())
              .orElse("(intercept)");
      throw Predictors.separation(
          strongest,
          unreached == 0
              ? "its coefficient grows without end"
              : "with the other predictors it gives "
                  + Wording.count(unreached, "row")
                  + " the response probability 0");
    }
    return solution;
  }

  /** The fitted probabilities on the rows of the sample. */
  private double[] spread(MomentEquations.Solution solution) {
    double[] p = new double[x.rows()];
    for (int i = 0; i < rows.length; i++) {
      p[rows[i]] = Math.max(CERTAIN, solution.values()[i]);
    }
    return p;
  }

  private void warn(Notes notes) {
    long certain = Arrays.stream(rows).filter(k -> scores[k] > 1 - CERTAIN).count();
    if (certain > 0 && certain < rows.length) {
      List<String> causes =
          predictors.certainLevels().isEmpty()
              ? predictors.terms().stream()
                  .skip(1)
                  .map(Predictors.Term::predictor)
                  .distinct()
                  .toList()
              : predictors.certainLevels();
      notes.warn(
          "separation by %s: %s have the response probability 1, and keep their weight."
              .formatted(Wording.list(causes), Wording.count(certain, "row")));
    }
    List<String> redundant =
        Arrays.stream(structure.dependent())
            .mapToObj(predictors.terms()::get)
            .map(term -> term.predictor() + (term.level().isEmpty() ? "" : "=" + term.level()))
            .toList();
    if (!redundant.isEmpty() && rows.length > 0) {
      notes.warn(
          "these terms follow from the other predictors, and get the coefficient 0: "
              + Wording.list(redundant)
              + ".");
    }
  }

  /**
   * Classes of nearly equal numbers of rows, from the lowest scores up. Equal scores share a class.
   */
  Cells scoreClasses(int count) {
    // Rounding keeps scores that are equal in theory from being told apart by the order of the
    // rows.
    IntToDoubleFunction score = k -> Math.rint(scores[k] / CERTAIN);
    double[] sorted = Arrays.stream(rows).mapToDouble(score).sorted().toArray();
    double[] cuts =
        IntStream.range(1, sorted.length == 0 ? 1 : count)
            .mapToDouble(c -> sorted[(int) (((long) c * sorted.length + count - 1) / count) - 1])
            .distinct()
            .toArray();
    double[] numbers = new double[scores.length];
    for (int k : rows) {
      int found = Arrays.binarySearch(cuts, score.applyAsDouble(k));
      numbers[k] = found >= 0 ? found + 1 : -found;
    }
    return Cells.of(
        Table.of(List.of(Column.ofCounts(Propensity.SCORE_CLASS, numbers))),
        List.of(Propensity.SCORE_CLASS),
        k -> parties.scope()[k]);
  }

  void describeModel(Rows table) {
    List<Predictors.Term> terms = predictors.terms();
    double intercept = alpha[0] - Sum.of(alpha.length, j -> alpha[j] * terms.get(j).centre());
    for (int j = 0; j < alpha.length; j++) {
      table.add(
          parties.label(),
          terms.get(j).predictor(),
          terms.get(j).level(),
          j == 0 ? intercept : alpha[j]);
    }
  }

  @Override
  public Fit fit(Level in, double[] copies) {
    MomentEquations equations = equations(in, copies);
    MomentEquations.Solution solution = solve(equations, alpha, in, Progress.NONE);
    double[] p = spread(solution);
    boolean[] kept = parties.kept();
    return new Fit() {
      @Override
      public double probability(int row) {
        return p[row];
      }

      @Override
      public Regression regression(double[] out) {
        return new Regression(
            x,
            k -> kept[k] ? out[k] * (1 - p[k]) : 0,
            equations.jacobian(solution.values())::solve,
            true);
      }

      @Override
      public Kernel kernel() {
        return parties.units().independent(p);
      }

      @Override
      public void describe(double[] out, List<Rows> tables, Notes notes) {
        ClassRates.add(
            tables.get(0), parties, scoreClasses(CLASSES_SHOWN), c -> c, in.weights(), out);
        describeModel(tables.get(2));
        notes.summarise(
            "Adjusted for %s by a logistic model of %s."
                .formatted(parties.label(), Wording.count(alpha.length, "term")));
      }
    };
  }
}
