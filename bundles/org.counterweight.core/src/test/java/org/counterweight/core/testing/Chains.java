package org.counterweight.core.testing;

import static org.counterweight.core.testing.Samples.CLUSTERS;
import static org.counterweight.core.testing.Samples.TOTALS;
import static org.counterweight.core.testing.Samples.WEIGHTED;

import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;

/** Weighting chains that between them use every backward rule in every variant. */
public final class Chains {
  private static final String POISSON = "design: {probability: pi1, sampling: poisson}";
  private static final String CODES =
      "response: status, respondent: 1, nonrespondent: 2, ineligible: 3, unknown-eligibility: 4";
  private static final String CLASSES = "weighting-class: {response: resp, classes: cls}";
  private static final String ROWS = "subsample: {selected: in2, strata: grp}";

  private Chains() {}

  /** The simulated sample, with the further columns that the chains need. */
  public static Table data() {
    Table data = Samples.simulated();
    double[] late = data.numbers("late");
    double[] resp = data.numbers("resp");
    double[] psu = data.numbers("psu");
    double[] stratum = data.numbers("stratum");
    Table table = Samples.with(data, "early", k -> 1 - late[k]);
    table = Samples.with(table, "status", k -> k % 11 == 0 ? 4 : k % 7 == 0 ? 3 : 2 - resp[k]);
    table = Samples.with(table, "household", k -> 2 * psu[k] + k % 2);
    table = Samples.with(table, "certain", k -> k % 9 == 0 ? 1 : 0);
    return Samples.with(
        table, "lonely", k -> psu[k] == 1 || psu[k] == 6 ? 10 + psu[k] : stratum[k]);
  }

  public static List<List<String>> all() {
    return List.of(
        List.of(CLUSTERS, ROWS),
        List.of(CLUSTERS, "subsample: {selected: psu_in2, strata: psu_grp, clusters: psu}"),
        List.of(
            "design: {strata: stratum, population-size: pop_row}",
            "subsample: {selected: fu_pre, exempt: early, strata: stratum, preselected: true}"),
        List.of(
            "design: {weight: w1, strata: lonely, clusters: psu, single-unit-strata: centre}",
            CLASSES),
        List.of(
            CLUSTERS,
            ROWS,
            "weighting-class: {response: resp, classes: cls, rate: unweighted}",
            "calibrate: {estimated-totals: {numeric: x, step: 1}, precision: q}"),
        List.of(
            POISSON,
            "subsample: {selected: fu_bern, exempt: early, probability: phi}",
            "propensity: {response: fu_resp, exempt: early, numeric: x}",
            "calibrate: {" + TOTALS + "}"),
        List.of(
            POISSON,
            "calibrate: {response: resp, exempt: early, estimated-totals: {numeric: x, categorical:"
                + " sex}, method: raking}",
            "calibrate: {" + TOTALS + "}"),
        List.of(
            CLUSTERS,
            CLASSES,
            "subsample: {selected: fu_hh, exempt: early, strata: grp}",
            "weighting-class: {response: fu_resp, exempt: early, classes: sex}",
            "calibrate: {" + TOTALS + ", method: raking}"),
        List.of(
            WEIGHTED,
            "propensity: {response: resp, rate: unweighted, categorical: cls, numeric: x}",
            "calibrate: {" + TOTALS + ", method: logit, bounds: [0.4, 2.5]}",
            "trim: {max: 6}"),
        List.of(
            WEIGHTED,
            "weighting-class: {" + CODES + ", classes: [sex, cls], min-respondents: 16}",
            "trim: {min: 3.5, max-times-median: 1.4, exempt: certain}"),
        List.of(WEIGHTED, "propensity: {" + CODES + ", numeric: x, keep-ineligible: true}"),
        List.of(WEIGHTED, "propensity: {response: resp, categorical: cls, numeric: x, classes: 3}"),
        List.of(
            WEIGHTED,
            CLASSES,
            "post-stratify: {totals: [{sex: 1, total: 196}, {sex: 2, total: 204}], exempt:"
                + " certain}"),
        List.of(
            WEIGHTED,
            CLASSES,
            "calibrate: {"
                + TOTALS
                + ", method: truncated, bounds: [0.93, 1.05], exempt: certain, widen-bounds:"
                + " true}"),
        List.of(
            WEIGHTED,
            CLASSES,
            "calibrate: {" + TOTALS + ", method: raking, weight-bounds: [2.5, 7]}"),
        List.of(
            WEIGHTED,
            CLASSES,
            "calibrate: {"
                + TOTALS
                + ", method: logit, bounds: [0.3, 2], weight-bounds: [2.5, 7]}"),
        List.of(CLUSTERS, "calibrate: {" + TOTALS + ", same-weight-within: household}"),
        List.of(
            WEIGHTED,
            ROWS,
            "calibrate: {totals: [{variable: '*', total: 400}], estimated-totals: {numeric: x,"
                + " categorical: cls}, method: raking, exempt: certain}"),
        List.of(WEIGHTED, "calibrate: {response: resp, " + TOTALS + "}"),
        List.of(
            WEIGHTED,
            CLASSES,
            "calibrate: {ridge: true, method: raking, totals: [{variable: '*', total: 400},"
                + " {variable: x, total: 6900, tolerance: 0.02}]}"));
  }

  public static Run run(Table data, List<String> chain, String... more) {
    return Samples.run(data, Stream.concat(chain.stream(), Stream.of(more)).toArray(String[]::new));
  }
}
