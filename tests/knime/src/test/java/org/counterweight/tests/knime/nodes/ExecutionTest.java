package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.DefaultNodeProgressMonitor;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.Node;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.flowvariable.FlowVariablePortObject;
import org.knime.core.node.workflow.ConnectionContainer;
import org.knime.core.node.workflow.ExecutionEnvironment;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.SingleNodeContainer.MemoryPolicy;

/** What every node does, each in the first example that uses it. */
class ExecutionTest {
  private Workflow flow;

  @BeforeEach
  void open() throws Exception {
    flow = Workflow.create();
  }

  @AfterEach
  void close() {
    flow.close();
  }

  @ParameterizedTest
  @EnumSource
  void configureTellsTheSpecsThatExecutionGives(SurveyNode kind) throws Exception {
    FlowNode node = example(kind);
    assertThat(node.isConfigured()).as(node.message()).isTrue();
    List<DataTableSpec> told = new ArrayList<>();
    for (int port = 0; port < outputs(node); port++) {
      told.add(node.spec(port));
    }
    flow.execute();
    for (int port = 0; port < told.size(); port++) {
      if (kind == SurveyNode.REPLICATE_WEIGHTS && port == 1) {
        assertThat(told.get(port)).as("the data decide the number of replicates").isNull();
      } else {
        assertThat(node.table(port).getDataTableSpec().equalStructure(told.get(port)))
            .as("port " + port)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {
        "TWO_PHASE_VARIANCE",
        "MINIMUM_MSE_ESTIMATOR",
        "WEIGHTING_REPORT",
        "FOLLOW_UP_ALLOCATOR",
        "FOLLOW_UP_PLANNER"
      })
  void rowsKeepTheirKeysOrderAndCells(SurveyNode kind) throws Exception {
    FlowNode node = example(kind);
    flow.execute();
    List<DataRow> before = Rows.list(input(node, 0));
    List<DataRow> after = Rows.list(node.table(kind == SurveyNode.COMPARE_ADJUSTMENTS ? 2 : 0));
    assertThat(after).hasSameSizeAs(before).isNotEmpty();
    for (int k = 0; k < before.size(); k++) {
      assertThat(after.get(k).getKey()).isEqualTo(before.get(k).getKey());
      assertThat(after.get(k)).startsWith(before.get(k).stream().toArray(DataCell[]::new));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTableWithoutRowsIsRefusedInWords(SurveyNode kind) throws Exception {
    FlowNode node = example(kind);
    flow.execute();
    node.connect(0, flow.table(input(node, 0).getDataTableSpec(), List.of()).out(0));
    flow.tryExecute();
    assertThat(node.isExecuted()).isFalse();
    assertThat(node.message()).containsPattern("no rows|has 0 rows").doesNotContain("Exception");
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"SURVEY_DESIGN", "FOLLOW_UP_PLANNER", "FOLLOW_UP_SAMPLER", "SAMPLE_SIZE_PLANNER"})
  void aTableWithoutWeightsIsRefusedBeforeExecution(SurveyNode kind) throws Exception {
    FlowNode node = example(kind).connect(0, Rows.survey().addTo(flow));
    assertThat(node.isConfigured()).isFalse();
    assertThat(node.message()).contains("Put a Survey Design node before this one");
  }

  @ParameterizedTest
  @EnumSource
  void aNodeReportsProgressAndStopsWhenCancelled(SurveyNode kind) throws Exception {
    FlowNode node = example(kind);
    flow.execute();
    PortObject[] inputs = new PortObject[node.container().getNrInPorts()];
    inputs[0] = FlowVariablePortObject.INSTANCE;
    for (int port = 1; port < inputs.length; port++) {
      inputs[port] = input(node, port - 1);
    }
    flow.manager().resetAndConfigureNode(node.id());
    CancellingMonitor monitor = new CancellingMonitor();
    Node model = node.container().getNode();
    NodeContext.pushContext(node.container());
    try {
      var context =
          new ExecutionContext(
              monitor,
              model,
              MemoryPolicy.CacheInMemory,
              flow.manager().getWorkflowDataRepository());
      assertThat(model.execute(inputs, ExecutionEnvironment.DEFAULT, context)).isFalse();
    } finally {
      NodeContext.removeLastContext();
    }
    assertThat(node.message()).isEqualTo("Execution canceled");
    assertThat(monitor.reached).as("progress when it stopped").isBetween(0.01, 0.59);
  }

  @ParameterizedTest
  @EnumSource
  void aSavedNodeGivesTheSameAgain(SurveyNode kind) throws Exception {
    FlowNode node = example(kind);
    flow.execute();
    List<List<DataCell>> before = cells(node);
    flow.saveAndReload();
    FlowNode reloaded = flow.reloaded(node);
    flow.manager().resetAndConfigureNode(reloaded.id());
    flow.execute();
    assertThat(cells(reloaded)).isEqualTo(before).isNotEmpty();
  }

  /** Cancels as soon as the node has reported some progress. */
  private static final class CancellingMonitor extends DefaultNodeProgressMonitor {
    double reached;

    @Override
    public synchronized void setProgress(double progress) {
      super.setProgress(progress);
      reached = progress;
      if (progress > 0.01) {
        setExecuteCanceled();
      }
    }
  }

  private FlowNode example(SurveyNode kind) throws Exception {
    if (kind == SurveyNode.WEIGHTING_REPORT) {
      return Wiring.add(flow, example(SurveyNode.WEIGHTING_CLASS).out(0), "report: {mean: y}");
    }
    Plans.Example example = Plans.firstWith(kind);
    int index = example.steps().stream().map(Plans.Written::node).toList().indexOf(kind);
    return Wiring.chain(flow, example.data().addTo(flow), example.steps().subList(0, index + 1))
        .get(index);
  }

  private BufferedDataTable input(FlowNode node, int port) {
    ConnectionContainer from = flow.manager().getIncomingConnectionFor(node.id(), port + 1);
    return new FlowNode(flow.manager(), from.getSource()).table(from.getSourcePort() - 1);
  }

  private static int outputs(FlowNode node) {
    return node.container().getNrOutPorts() - 1;
  }

  private static List<List<DataCell>> cells(FlowNode node) {
    return IntStream.range(0, outputs(node))
        .boxed()
        .flatMap(port -> Rows.list(node.table(port)).stream())
        .map(row -> row.stream().toList())
        .toList();
  }
}
