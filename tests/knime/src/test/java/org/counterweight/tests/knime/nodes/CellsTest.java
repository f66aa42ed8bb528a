package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataCell;

/** How KNIME's cells reach the statistics, and how messages come back. */
class CellsTest {
  private Workflow flow;

  @BeforeEach
  void open() throws Exception {
    flow = Workflow.create();
  }

  @AfterEach
  void close() {
    flow.close();
  }

  /** N = 40, n = 4, s² = 20/3: the variance is N² (1 − n/N) s²/n = 2400. */
  @Test
  void aSimpleRandomSampleGivesTheTextbookTotalAndError() throws Exception {
    FlowNode node =
        last(
            rows("[{N: 40, y: 2}, {N: 40, y: 4}, {N: 40, y: 6}, {N: 40, y: 8}]"),
            "design: {population-size: N}",
            "estimate: {total: y}");
    assertThat(Rows.numbers(node.table(0), "estimate")).containsExactly(200);
    assertThat(Rows.numbers(node.table(0), "se")[0]).isCloseTo(Math.sqrt(2400), within(1e-10));
    assertThat(Rows.cells(node.table(0), "category").get(0).isMissing()).isTrue();
  }

  @Test
  void wholeNumbersAndBooleansMatchTheirTextInTotals() throws Exception {
    FlowNode node =
        last(
            rows("[{g: 1.0, b: true}, {g: 1.0, b: true}, {g: 2.5, b: false}, {g: 2.5, b: false}]"),
            "design: {}",
            "post-stratify: {totals: [{g: '1', b: 'true', total: 10}, {g: '2.5', b: 'false', total:"
                + " 30}]}");
    assertThat(Rows.numbers(node.table(0), "weight_2_post_stratify")).containsExactly(5, 5, 15, 15);
  }

  @Test
  void identifiersTooLongForADoubleStayDistinct() throws Exception {
    FlowNode node =
        last(
            rows(
                "[{s: 9007199254740992}, {s: 9007199254740992}, {s: 9007199254740993}, {s:"
                    + " 9007199254740993}]"),
            "design: {strata: s}");
    assertThat(Rows.cells(node.table(1), "s"))
        .map(DataCell::toString)
        .containsExactly("9007199254740992", "9007199254740993");
  }

  @ParameterizedTest
  @ValueSource(strings = {"w", "psu", "stratum", "responded", "sex"})
  void aMissingCellThatIsNeededIsRefusedWithItsRowAndColumn(String column) throws Exception {
    last(
        Rows.survey().with(4, column, ""),
        "design: {weight: w, strata: stratum, clusters: psu}",
        "weighting-class: {response: responded, classes: sex}");
    assertThat(
            flow.nodes().stream()
                .filter(node -> !node.isExecuted())
                .findFirst()
                .orElseThrow()
                .message())
        .contains("Row 5 (RowID 'unit 236'), column '" + column + "'", "missing");
  }

  @Test
  void rowsThatLeftTheSampleMayBeEmpty() throws Exception {
    FlowNode node =
        last(
            Rows.survey().with(0, "y", ""),
            "design: {weight: w}",
            "weighting-class: {response: responded}",
            "estimate: {total: y}");
    assertThat(node.isExecuted()).isTrue();
    assertThat(node.message()).isEmpty();
  }

  @Test
  void warningsAreMergedIntoOneWithCounts() throws Exception {
    Rows rows =
        Rows.survey()
            .with(1, "y", "")
            .with(2, "y", "")
            .with(3, "y", "")
            .with(7, "region", "")
            .with(8, "region", "");
    FlowNode node = last(rows, "design: {weight: w}", "estimate: {mean: y, by: region}");
    assertThat(node.isExecuted()).isTrue();
    assertThat(node.message()).startsWith("2 warnings.").contains("3 rows", "2 rows");
  }

  @Test
  void anUnsetOptionIsNamedAsInTheDialogBeforeExecution() throws Exception {
    FlowNode design = Wiring.add(flow, Rows.survey().addTo(flow), "design: {weight: w}");
    FlowNode node = flow.add(SurveyNode.WEIGHTING_CLASS.factory(), design.out(0));
    assertThat(node.isConfigured()).isFalse();
    assertThat(node.message()).startsWith("The option 'Response' is missing.");
  }

  @Test
  void aBadValueIsRefusedBeforeExecutionAndKept() throws Exception {
    FlowNode design = Wiring.add(flow, Rows.survey().addTo(flow), "design: {weight: w}");
    FlowNode node = Wiring.add(flow, design.out(0), "estimate: {mean: y, confidence: 95}");
    assertThat(node.isConfigured()).isFalse();
    assertThat(node.message()).startsWith("Option 'Confidence level': it is 95");
    assertThat(node.settings().getStringArray("mean")).containsExactly("y");
  }

  @Test
  void aChosenColumnThatIsGoneIsNotGuessed() throws Exception {
    FlowNode node = Wiring.add(flow, Rows.survey().addTo(flow), "design: {strata: stratun}");
    assertThat(node.isConfigured()).isFalse();
    assertThat(node.message()).contains("no column 'stratun'", "Did you mean 'stratum'?");
  }

  private static Rows rows(String yaml) {
    return Rows.of(Plans.yaml(yaml));
  }

  private FlowNode last(Rows rows, String... steps) throws Exception {
    List<FlowNode> nodes =
        Wiring.chain(
            flow, rows.addTo(flow), Plans.steps("steps: [" + String.join(", ", steps) + "]"));
    flow.tryExecute();
    return nodes.get(nodes.size() - 1);
  }
}
