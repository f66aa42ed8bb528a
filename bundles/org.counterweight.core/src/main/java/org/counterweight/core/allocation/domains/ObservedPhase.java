package org.counterweight.core.allocation.domains;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.allocation.input.WholeClusters;
import org.counterweight.core.allocation.solver.Sparse;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The first phase as its respondents show it. Within a cell, the nonrespondents are taken to vary
 * as the respondents do.
 *
 * <p>Cell g has n_g units, r_g respondents and M_g nonrespondents, and e = n_g/r_g. With s²_g the
 * variance of z over all the cell's respondents,
 *
 * <pre>
 *   A_g = M_g² s²_g        VR = Σ n_g (M_g/r_g) s²_g        V1 = Σ_i Σ_j D_ij z_i z_j / θ_ij
 * </pre>
 *
 * <p>D is the design's kernel, and θ_ij the chance that both units respond if each cell's
 * respondents are a simple random sample of it. That holds for any design, joint probabilities
 * included.
 */
final class ObservedPhase implements FirstPhase {
  private static final int FEW_RESPONDENTS = 10;

  /** With fewer clusters of several rows, response might be constant in them by chance. */
  private static final int TELLING_CLUSTERS = 20;

  /** A known size this many times above or below its estimate is taken for a slip. */
  private static final double SIZE_GAP = 3;

  private final Source source;
  private final Estimator estimator;
  private final Cells cells;
  private final Domains domains;
  private final int[] sampled;
  private final int[] responded;
  private final double[] weights;
  private final double[] inflation;
  private final Map<String, double[]> values = new HashMap<>();
  private final Kernel kernel;
  private final @Nullable PostStrata postStrata;

  /** What to do with a respondent that lacks a value. */
  enum Missing {
    REFUSE,
    OMIT
  }

  /** The options that describe a sample. */
  record Source(
      String response,
      List<String> variables,
      Missing missing,
      @Nullable OptionTable stratumSizes) {}

  ObservedPhase(
      Chain chain,
      Source source,
      List<String> cellNames,
      List<String> domainNames,
      Estimator estimator,
      Notes notes) {
    Table data = chain.data();
    boolean[] alive = chain.alive();
    boolean[] responds = data.flags(source.response(), k -> alive[k]);
    this.source = source;
    this.estimator = estimator;
    this.weights = chain.weights();
    this.cells = Cells.of(data, cellNames, k -> alive[k]).coarse(Limits.CLASSES, "cell");
    Groups respondents = cells.groups().only(k -> responds[k]);
    this.sampled = cells.groups().sizes();
    this.responded = respondents.sizes();
    checkRespondents();
    this.inflation = new double[cells.count()];
    Arrays.setAll(inflation, g -> (double) sampled[g] / responded[g]);
    this.domains = new Domains(data, domainNames, k -> responds[k], notes);
    for (String variable : source.variables()) {
      values.put(variable, read(data, variable, responds, notes));
    }
    SampleDesign design = SampleDesign.of(chain);
    double[] nonresponse = Arrays.stream(inflation).map(e -> 1 - 1 / e).toArray();
    this.kernel =
        design
            .kernel()
            .timesComplementOf(Kernel.simpleRandom(respondents, null, responded, nonresponse));
    this.postStrata =
        estimator == Estimator.SEPARATE_RATIO
            ? PostStrata.of(data, design.options().strata(), domains, source.stratumSizes(), notes)
            : null;
    warnOfResponse(chain, design.options().clusters(), notes);
  }

  private void warnOfResponse(Chain chain, List<String> clusters, Notes notes) {
    if (Arrays.equals(sampled, responded)) {
      notes.warn(
          "every row responded, so there is nobody to follow up. Check that the sample still has"
              + " the rows of its nonrespondents.");
    } else if (WholeClusters.count(chain, clusters, source.response()) >= TELLING_CLUSTERS) {
      notes.warn(
          "the rows of each %s all responded or all did not, but the allocation follows up single rows. If they are followed up together, its CVs are too low: plan on a table with one row for each."
              .formatted(Wording.quote(clusters.get(clusters.size() - 1))));
    }
  }

  private void checkRespondents() {
    List<String> thin =
        IntStream.range(0, cells.count())
            .filter(g -> responded[g] < 2 && sampled[g] > responded[g])
            .mapToObj(
                g ->
                    "%s (%s of %d sampled)"
                        .formatted(
                            cells.describe(g),
                            responded[g] == 0 ? "no respondent" : "1 respondent",
                            sampled[g]))
            .toList();
    if (!thin.isEmpty()) {
      throw new InputException(
          "a cell with nonrespondents needs 2 respondents to show its variance, and %s fewer: %s. Merge such a cell with a similar one, or plan from a table 'assumed'."
              .formatted(
                  Wording.count(thin.size(), "cell") + (thin.size() == 1 ? " has" : " have"),
                  Wording.list(thin)));
    }
  }

  private double[] read(Table data, String variable, boolean[] responds, Notes notes) {
    double[] y = data.numbers(variable);
    int[] lacking =
        IntStream.range(0, y.length).filter(k -> responds[k] && Double.isNaN(y[k])).toArray();
    if (lacking.length > 0 && lacking.length == Arrays.stream(responded).sum()) {
      throw new InputException(
          "no respondent has a value of %s. Check that %s is yes for those who responded, and not for those who did not."
              .formatted(Wording.quote(variable), Wording.quote(source.response())));
    }
    if (lacking.length > 0 && source.missing() == Missing.REFUSE) {
      throw data.fault(
          lacking[0],
          variable,
          "the value is missing for a respondent (%d in all). Impute it, or set missing: omit."
              .formatted(lacking.length));
    }
    if (lacking.length > 0) {
      notes.warn(
          "%s is missing for %s, who are left out of its domains."
              .formatted(Wording.quote(variable), Wording.count(lacking.length, "respondent")));
    }
    return y;
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public double[] sampled() {
    return Arrays.stream(sampled).asDoubleStream().toArray();
  }

  @Override
  public int[] nonrespondents() {
    return IntStream.range(0, sampled.length).map(g -> sampled[g] - responded[g]).toArray();
  }

  @Override
  public List<String> variables() {
    return source.variables();
  }

  @Override
  public Domains domains() {
    return domains;
  }

  @Override
  public List<Measure> measure(List<Goal> goals, Notes notes, Progress progress) {
    Measure[] measures = new Measure[goals.size()];
    boolean[] negative = new boolean[goals.size()];
    Parallel.forEach(
        goals.size(),
        progress,
        i -> {
          Measure raw = measure(goals.get(i));
          negative[i] =
              raw.firstPhase() < -1e-9 * (raw.response() + 1e-9 * raw.total() * raw.total());
          measures[i] =
              new Measure(
                  raw.respondents(),
                  raw.total(),
                  Math.max(0, raw.firstPhase()),
                  raw.response(),
                  raw.spread(),
                  raw.squares());
        });
    List<String> unreliable = names(goals, i -> negative[i]);
    if (!unreliable.isEmpty()) {
      notes.warn(
          "the first-phase variance came out negative and is taken as 0, so the plan is unreliable"
              + " for "
              + Wording.list(unreliable)
              + ". This happens when clusters are few or cells cut across them.");
    }
    List<String> thin =
        names(
            goals,
            i ->
                goals.get(i).hasTarget()
                    && measures[i].respondents() >= 2
                    && measures[i].respondents() < FEW_RESPONDENTS);
    if (!thin.isEmpty()) {
      notes.warn(
          "with fewer than %d respondents, the anticipated CV is itself very uncertain for %s."
              .formatted(FEW_RESPONDENTS, Wording.list(thin)));
    }
    List<String> misfits =
        names(
            goals, i -> measures[i].respondents() >= FEW_RESPONDENTS && hasStraySize(goals.get(i)));
    if (!misfits.isEmpty()) {
      notes.warn(
          "the 'size' in the targets is far from what the weights add up to, for %s. Give the number of units in the domain's population."
              .formatted(Wording.list(misfits)));
    }
    return List.of(measures);
  }

  private boolean hasStraySize(Goal goal) {
    return !Double.isNaN(goal.size())
        && Math.abs(
                Math.log(
                    Arrays.stream(domains.rows(goal.domain()))
                            .mapToDouble(k -> inflation[cells.ids()[k]] * weights[k])
                            .sum()
                        / goal.size()))
            > Math.log(SIZE_GAP);
  }

  private List<String> names(List<Goal> goals, IntPredicate chosen) {
    return IntStream.range(0, goals.size())
        .filter(chosen)
        .mapToObj(i -> domains.describe(goals.get(i).variable(), goals.get(i).domain()))
        .toList();
  }

  private Measure measure(Goal goal) {
    double[] y = Objects.requireNonNull(values.get(goal.variable()));
    int[] rows =
        Arrays.stream(domains.rows(goal.domain())).filter(k -> !Double.isNaN(y[k])).toArray();
    double[] z = new double[weights.length];
    double total = residuals(rows, y, goal.size(), z);

    int[] cell = cells.ids();
    double[] mean = new double[cells.count()];
    int[] outside = responded.clone();
    for (int k : rows) {
      mean[cell[k]] += z[k] / responded[cell[k]];
      outside[cell[k]]--;
    }
    double[] spread = new double[mean.length];
    double[] squares = new double[mean.length];
    for (int k : rows) {
      double deviation = z[k] - mean[cell[k]];
      spread[cell[k]] += deviation * deviation;
      squares[cell[k]] += z[k] * z[k];
      z[k] *= inflation[cell[k]];
    }
    double response = 0;
    for (int g = 0; g < mean.length; g++) {
      double absent = sampled[g] - responded[g];
      double variance =
          absent == 0 ? 0 : (spread[g] + outside[g] * mean[g] * mean[g]) / (responded[g] - 1);
      response += inflation[g] * absent * variance;
      spread[g] = absent * absent * variance;
      squares[g] *= absent * absent / responded[g];
    }
    return new Measure(
        rows.length,
        total,
        kernel.quadraticForm(z),
        response,
        Sparse.of(spread),
        Sparse.of(squares));
  }

  /** Fills in z on the domain's rows, and gives its estimated total. */
  private double residuals(int[] rows, double[] y, double knownSize, double[] z) {
    int parts = postStrata == null ? 1 : postStrata.groups().count();
    double[] size = new double[parts];
    double[] sum = new double[parts];
    double[] magnitude = new double[parts];
    for (int k : rows) {
      double weight = inflation[cells.ids()[k]] * weights[k];
      size[part(k)] += weight;
      sum[part(k)] += weight * y[k];
      magnitude[part(k)] += weight * Math.abs(y[k]);
    }
    double common =
        estimator == Estimator.EXPANSION || Double.isNaN(knownSize)
            ? 1
            : knownSize / Arrays.stream(size).sum();
    double[] factor = new double[parts];
    double total = 0;
    double totalMagnitude = 0;
    for (int p = 0; p < parts; p++) {
      if (size[p] > 0) {
        double known = postStrata == null ? Double.NaN : postStrata.sizes()[p];
        factor[p] = Double.isNaN(known) ? common : known / size[p];
        total += factor[p] * sum[p];
        totalMagnitude += factor[p] * magnitude[p];
      }
    }
    for (int k : rows) {
      int p = part(k);
      double centre = estimator == Estimator.EXPANSION ? 0 : sum[p] / size[p];
      z[k] = factor[p] * weights[k] * (y[k] - centre);
    }
    return Measure.unlessRounding(total, totalMagnitude);
  }

  private int part(int row) {
    return postStrata == null ? 0 : postStrata.groups().ids()[row];
  }
}
