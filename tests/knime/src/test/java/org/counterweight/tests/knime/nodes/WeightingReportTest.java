package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowCopyContent;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.view.NodeViewManager;

class WeightingReportTest {
  private Workflow flow;
  private Port weighted;

  @BeforeEach
  void weight() throws Exception {
    flow = Workflow.create();
    weighted =
        Wiring.chain(
                flow,
                Rows.survey().addTo(flow),
                Plans.steps(
                    """
                    steps:
                      - design: {weight: w, strata: stratum, clusters: psu}
                      - weighting-class: {response: responded, classes: region}
                      - post-stratify: {totals: [{sex: f, total: 3100}, {sex: m, total: 2950}]}
                    """))
            .get(2)
            .out(0);
  }

  @AfterEach
  void close() {
    flow.close();
  }

  @Test
  void thePlanRunsWithoutKnimeAndGivesTheSameNumbers() throws Exception {
    FlowNode report =
        Wiring.add(flow, weighted, "report: {ratio: y/x, by: region, data-file: survey.csv}");
    FlowNode estimates = Wiring.add(flow, weighted, "estimate: {ratio: y/x, by: region}");
    Path file = Build.scratch().resolve("plan.yaml");
    new StockNodes(flow).writeText(report.out(1), file);
    flow.execute();
    assertThat(Files.readString(file)).isEqualToIgnoringNewLines(text(report, 1)).contains(",");
    Plan plan = PlanFormat.read(Files.readString(file), TableSource.NONE);
    Run run = Run.of(plan, Rows.survey().asText(), Progress.NONE);
    assertThat(plan.data()).isEqualTo("survey.csv");
    assertThat(run.weights().get(2).numbers())
        .isEqualTo(Rows.numbers(weighted.node().table(0), "weight_3_post_stratify"));
    assertThat(run.table("estimates").numbers("se"))
        .hasSize(4)
        .isEqualTo(Rows.numbers(estimates.table(0), "se"));
  }

  @Test
  void theViewGetsTheReportAlsoAfterReloading() throws Exception {
    FlowNode report = Wiring.add(flow, weighted, "report: {}");
    flow.execute();
    String html = text(report, 0);
    assertThat(html).containsIgnoringCase("<!doctype html>").contains("Weighting report", "north");
    assertThat(report.view().asText()).isEqualTo(html).contains("<head>");
    flow.saveAndReload();
    assertThat(flow.reloaded(report).view().asText()).isEqualTo(html);
  }

  @Test
  void theViewsPageAsksKnimeForTheReport() throws Exception {
    FlowNode report = Wiring.add(flow, weighted, "report: {}");
    flow.execute();
    var page =
        NodeViewManager.getInstance()
            .getPageResourceManager()
            .getPage(NodeWrapper.of(report.container()));
    try (InputStream in = page.getInputStream()) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .contains("UIExtensionRequest");
    }
  }

  @Test
  void aCopyOfTheNodeShowsItsOwnReport() throws Exception {
    FlowNode report = Wiring.add(flow, weighted, "report: {}");
    NodeID copied =
        flow.manager()
            .copyFromAndPasteHere(
                flow.manager(), WorkflowCopyContent.builder().setNodeIDs(report.id()).build())
            .getNodeIDs()[0];
    FlowNode copy =
        new FlowNode(flow.manager(), copied)
            .connect(0, weighted)
            .configure(s -> s.addStringArray("mean", "y"));
    flow.execute();
    assertThat(report.view().asText()).isEqualTo(text(report, 0));
    assertThat(copy.view().asText()).isEqualTo(text(copy, 0)).isNotEqualTo(text(report, 0));
  }

  @Test
  void anAllocatorsCostCurveJoinsTheReport() throws Exception {
    FlowNode design =
        Wiring.add(flow, Rows.survey().addTo(flow), "design: {weight: w, strata: stratum}");
    FlowNode allocator =
        Wiring.add(flow, design.out(0), "allocate: {response: responded, variables: y, cv: 0.03}");
    FlowNode plain = Wiring.add(flow, design.out(0), "report: {}");
    FlowNode report =
        Wiring.add(flow, design.out(0), "report: {}")
            .addPort("cost-curve")
            .connect(1, allocator.out(3));
    flow.execute();
    assertThat(text(report, 0).split("<svg", -1))
        .hasSize(text(plain, 0).split("<svg", -1).length + 1);
  }

  private static String text(FlowNode report, int port) {
    return Rows.list(report.table(port)).get(0).getCell(0).toString();
  }
}
