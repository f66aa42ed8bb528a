package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.StringCell;

/** What Two-Phase Variance makes of a table that has passed through other nodes. */
class HistoryTest {
  private static final String LATEST = "weight_3_weighting_class";

  private Workflow flow;
  private StockNodes stock;
  private Port data;
  private List<FlowNode> steps;
  private Port weighted;

  @BeforeEach
  void weight() throws Exception {
    flow = Workflow.create();
    stock = new StockNodes(flow);
    data = Rows.survey().addTo(flow);
    steps =
        Wiring.chain(
            flow,
            data,
            Plans.steps(
                """
                steps:
                  - design: {weight: w, strata: stratum, clusters: psu}
                  - subsample: {selected: followed, exempt: responded}
                  - weighting-class: {response: answered, classes: sex, exempt: responded}
                """));
    weighted = steps.get(2).out(0);
    flow.execute();
  }

  @AfterEach
  void close() {
    flow.close();
  }

  @Test
  void aSorterChangesNoNumber() throws Exception {
    Port sorted = stock.sort(weighted, "y");
    assertSameEstimates(sorted, weighted);
    assertThat(Rows.numbers(sorted.node().table(0), "y")).isSorted();
  }

  @Test
  void aJoinerChangesNoNumber() throws Exception {
    assertSameEstimates(stock.join(weighted, data), weighted);
  }

  @Test
  void aJoinerThatBringsBackEarlierWeightsChangesNoNumber() throws Exception {
    assertSameEstimates(stock.join(weighted, steps.get(0).out(0)), weighted);
  }

  @Test
  void theLatestWeightsMayBeRenamedAndTheEarlierDropped() throws Exception {
    assertSameEstimates(stock.rename(weighted, LATEST, "final"), weighted);
    assertSameEstimates(
        stock.drop(weighted, "weight_1_design", "weight_2_subsample", "x"), weighted);
  }

  @Test
  void aRowFilterIsRefusedInFavourOfDomains() throws Exception {
    assertThat(refusal(stock.filterRows(weighted, "responded")))
        .contains("160 rows", "240", "filtered out", "domains");
  }

  @Test
  void aConcatenateIsRefused() throws Exception {
    assertThat(refusal(stock.concatenate(weighted, weighted))).contains("480 rows", "Concatenate");
  }

  @Test
  void aConcatenateWithUnweightedRowsIsRefused() throws Exception {
    assertThat(refusal(stock.concatenate(data, weighted))).contains("Concatenate");
  }

  @Test
  void anEditedStratumIsNamed() throws Exception {
    assertThat(refusal(stock.edit(weighted, "stratum", 3, new StringCell("s1"), true)))
        .contains("changed after the weighting", "'stratum'");
  }

  @Test
  void anEditedWeightIsNamedWithItsRow() throws Exception {
    assertThat(refusal(stock.edit(weighted, LATEST, 1, new DoubleCell(11), true)))
        .contains("Row 2 (RowID 'unit 239')", LATEST, "the weight was changed");
  }

  @Test
  void aDroppedDesignColumnIsNamedBeforeExecution() throws Exception {
    FlowNode node = estimate(stock.drop(weighted, "psu"));
    assertThat(node.isConfigured()).isFalse();
    assertThat(node.message()).contains("'psu'", "renamed or dropped");
  }

  @Test
  void weightsThatLostTheirHistoryAreNotReplacedByEarlierOnes() throws Exception {
    assertThat(refusal(stock.edit(weighted, LATEST, 1, new DoubleCell(11), false)))
        .contains(LATEST, "lost its history", "Math Formula");
  }

  @Test
  void droppedWeightsAreNotReplacedByEarlierOnes() throws Exception {
    Port dropped = stock.drop(weighted, LATEST);
    assertThat(refusal(dropped)).contains(LATEST, "was dropped");
    assertThat(refusal(stock.join(dropped, steps.get(1).out(0)))).contains(LATEST, "was dropped");
  }

  @Test
  void anEarlierWeightColumnCanBeChosen() throws Exception {
    FlowNode chosen =
        estimate(weighted).configure(s -> s.addString("weightColumn", "weight_1_design"));
    assertSame(chosen, estimate(steps.get(0).out(0)));
  }

  @Test
  void aBranchFromEarlierWeightsBecomesTheLatest() throws Exception {
    String other = "weighting-class: {response: answered, exempt: responded}";
    FlowNode branch =
        Wiring.add(flow, weighted, other)
            .configure(s -> s.addString("weightColumn", "weight_2_subsample"));
    assertSameEstimates(branch.out(0), Wiring.add(flow, steps.get(1).out(0), other).out(0));
    assertThat(branch.spec(0).getColumnNames()).endsWith(LATEST, LATEST + " (#1)");
  }

  @Test
  void twoChainsInOneTableNeedAChoice() throws Exception {
    Port other =
        Wiring.add(flow, steps.get(0).out(0), "weighting-class: {response: responded}").out(0);
    assertThat(refusal(stock.join(weighted, other)))
        .contains("different chains", LATEST, "weight_2_weighting_class");
  }

  @Test
  void aSecondDesignWarnsThatItStartsAnew() throws Exception {
    FlowNode again = Wiring.add(flow, weighted, "design: {weight: w}");
    flow.execute();
    assertThat(again.message()).contains("starts anew", "Follow-up Subsample");
  }

  private FlowNode estimate(Port table) throws Exception {
    return Wiring.add(flow, table, "estimate: {total: y, mean: y, by: region}");
  }

  private String refusal(Port table) throws Exception {
    FlowNode node = estimate(table);
    flow.tryExecute();
    assertThat(table.node().isExecuted()).as(table.node().message()).isTrue();
    assertThat(node.isExecuted()).isFalse();
    return node.message();
  }

  private void assertSameEstimates(Port table, Port expected) throws Exception {
    assertSame(estimate(table), estimate(expected));
  }

  private void assertSame(FlowNode node, FlowNode expected) throws Exception {
    flow.execute();
    for (String column : List.of("estimate", "se")) {
      assertThat(Rows.numbers(node.table(0), column))
          .hasSize(8)
          .containsExactly(Rows.numbers(expected.table(0), column), within(1e-8));
    }
  }
}
