package org.counterweight.core.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BackwardRulesTest {
  private static final double STEP = 1e-5;

  /** z_jk is the derivative of the total when row k gains copies from phase j onwards. */
  @ParameterizedTest
  @MethodSource("org.counterweight.core.testing.Chains#all")
  void savedVectorsEqualFiniteDifferences(List<String> steps) {
    Chain chain = Chains.run(Chains.data(), steps).chain();
    double[] y = chain.data().numbers("y");
    BackwardPass pass = new BackwardPass(chain.traces(Form.LINEARISED), Form.LINEARISED);
    double[][] saved =
        pass.savedVectors(
            IntStream.range(0, y.length).mapToDouble(k -> chain.alive()[k] ? y[k] : 0).toArray());
    for (int j = 0; j < saved.length; j++) {
      int step = pass.phases().get(j).step();
      // Copies change between steps, so a step's second round is tested where it is the only one.
      if (j > 0 && pass.phases().get(j - 1).step() == step) {
        continue;
      }
      Kernel kernel = pass.phases().get(j).phase().kernel();
      int[] kept = IntStream.range(0, y.length).filter(k -> kernel.entry(k, k) != 0).toArray();
      assertThat(kept).isNotEmpty();
      double[] differences =
          Arrays.stream(kept)
              .mapToDouble(
                  k ->
                      (total(chain, y, step, k, 1 + STEP) - total(chain, y, step, k, 1 - STEP))
                          / (2 * STEP))
              .toArray();
      Samples.assertClose(ModelMatrix.gather(saved[j], kept), 2e-6, differences);
    }
  }

  private static double total(Chain chain, double[] y, int fromStep, int row, double count) {
    double[] copies = chain.level().copies().clone();
    copies[row] = count;
    List<Level> levels = new ArrayList<>(chain.levels().subList(0, fromStep - 1));
    for (Chain.Link link : chain.links().subList(fromStep - 1, chain.links().size())) {
      levels.add(new Level(link.adjustment().apply(levels, copies).weights(), copies));
    }
    return Sum.of(y.length, k -> levels.get(levels.size() - 1).mass(k) * y[k]);
  }

  @ParameterizedTest
  @MethodSource("org.counterweight.core.testing.Chains#all")
  void theFastPassEqualsThePlainOne(List<String> steps) {
    Chain chain = Chains.run(Chains.data(), steps).chain();
    double[] y = chain.data().numbers("y");
    double[] dom = chain.data().numbers("dom");
    IntToDoubleFunction[] lambdas = {k -> y[k], k -> y[k] - 50, k -> Math.sin(k)};
    for (Form form : List.of(Form.LINEARISED, Form.DOUBLE_SUM)) {
      BackwardPass plain = new BackwardPass(chain.traces(form), form);
      DomainPass fast = new DomainPass(plain, Progress.NONE);
      for (IntPredicate domain : List.<IntPredicate>of(k -> true, k -> dom[k] == 1, k -> k < 30)) {
        int[] rows =
            IntStream.range(0, y.length).filter(k -> chain.alive()[k]).filter(domain).toArray();
        double[][] components = fast.expanded(rows, lambdas);
        for (int b = 0; b < lambdas.length; b++) {
          Samples.assertClose(components[b], 1e-9, plain.components(rows, lambdas[b]));
        }
      }
    }
  }

  @Test
  void theFastPassEqualsThePlainOneWithManySmallClusters() {
    Random random = new Random(1);
    Table data = Table.of(List.of(Column.ofNumbers("y", random.doubles(24_000).toArray())));
    data = Samples.with(data, "household", k -> Math.floorDiv(k, 2));
    data = Samples.with(data, "class", k -> random.nextInt(600));
    data = Samples.with(data, "responded", k -> random.nextInt(4) > 0 ? 1 : 0);
    Chain chain =
        Samples.run(
                data,
                "design: {clusters: household}",
                "weighting-class: {response: responded, classes: class}")
            .chain();
    BackwardPass plain = new BackwardPass(chain.traces(Form.LINEARISED), Form.LINEARISED);
    double[] y = data.numbers("y");
    int[] rows = IntStream.range(0, 9000).filter(k -> chain.alive()[k]).toArray();
    Samples.assertClose(
        new DomainPass(plain, Progress.NONE)
            .expanded(rows, new IntToDoubleFunction[] {k -> y[k]})[0],
        1e-10,
        plain.components(rows, k -> y[k]));
  }

  @Test
  void aVarianceThatCancelsIsLeftToThePlainPass() {
    Chain chain =
        Samples.run(Samples.simulated(), Samples.WEIGHTED, "calibrate: {" + Samples.TOTALS + "}")
            .chain();
    double[] x = chain.data().numbers("x");
    DomainPass fast =
        new DomainPass(
            new BackwardPass(chain.traces(Form.LINEARISED), Form.LINEARISED), Progress.NONE);
    int[] rows = IntStream.range(0, x.length).toArray();
    IntToDoubleFunction[] calibrated = {k -> x[k]};
    assertThat(fast.expanded(rows, calibrated)[0]).isNull();
    assertThat(fast.components(rows, calibrated)[0][0]).isCloseTo(0, within(1e-18));
  }
}
