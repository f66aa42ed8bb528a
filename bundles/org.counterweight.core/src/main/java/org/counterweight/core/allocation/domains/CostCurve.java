package org.counterweight.core.allocation.domains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.solver.CountProblem.Effort;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;

/**
 * Cost against precision: the cheapest follow-up when all target CVs are multiplied by one factor.
 * A target that the chosen allocation dropped stays dropped. Any other that a factor puts out of
 * reach is brought as near as it can get, so the cost never falls as the factor tightens.
 */
final class CostCurve {
  static final List<Double> USUAL_FACTORS = List.of(0.7, 0.8, 0.9, 0.95, 1.05, 1.1, 1.25, 1.5, 2.0);

  static final Layout LAYOUT =
      Layout.named("cost-curve")
          .numbers("target_factor", "mean_cv", "worst_cv")
          .counts("follow_up")
          .numbers("cost", "lower_bound")
          .counts("out_of_reach")
          .numbers("cost_per_cv_point");

  private CostCurve() {}

  static Output of(
      Allocator allocator, Allocation chosen, List<Double> factors, Progress progress) {
    TreeSet<Double> all = new TreeSet<>(factors);
    all.add(chosen.factor());
    CellTerms terms = allocator.terms();
    List<Allocation> points = new ArrayList<>();
    for (double factor : all) {
      Progress part =
          progress.part((double) points.size() / all.size(), (points.size() + 1.0) / all.size());
      Allocation point =
          factor == chosen.factor()
              ? chosen
              : allocator.at(chosen.alpha(), factor, chosen.imposed(), Effort.QUICK, part);
      if (factor != chosen.factor() && !points.isEmpty()) {
        int[] tighter = points.get(0).counts();
        point =
            terms.cost(tighter) < terms.cost(point.counts()) ? point.withCounts(tighter) : point;
      }
      points.add(0, point);
    }
    Rows rows = LAYOUT.rows();
    double lastCost = Double.NaN;
    double lastCv = Double.NaN;
    for (Allocation point : points) {
      DoubleSummaryStatistics cvs = cvs(allocator.targets(), point);
      double meanCv = cvs.getCount() == 0 ? Double.NaN : cvs.getAverage();
      double cost = terms.cost(point.counts());
      rows.add(
          point.factor(),
          meanCv,
          cvs.getMax(),
          Arrays.stream(point.counts()).asLongStream().sum(),
          cost,
          point.solution().lowerBound(),
          outOfReach(allocator, point),
          lastCv > meanCv ? (cost - lastCost) / (100 * (lastCv - meanCv)) : Double.NaN);
      lastCost = cost;
      lastCv = meanCv;
    }
    return rows.output();
  }

  private static DoubleSummaryStatistics cvs(List<Forecast> targets, Allocation point) {
    return IntStream.range(0, targets.size())
        .filter(d -> point.imposed()[d])
        .mapToObj(targets::get)
        .mapToDouble(target -> target.cv(target.variance(point.alpha(), point.counts())))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static long outOfReach(Allocator allocator, Allocation point) {
    return IntStream.range(0, allocator.targets().size())
        .filter(
            d ->
                !point.imposed()[d]
                    || !allocator.isReachable(
                        allocator.targets().get(d), point.alpha(), point.factor()))
        .count();
  }
}
