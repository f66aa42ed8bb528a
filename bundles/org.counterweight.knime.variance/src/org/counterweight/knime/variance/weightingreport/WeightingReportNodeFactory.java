package org.counterweight.knime.variance.weightingreport;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Function;
import org.counterweight.knime.CurrentNode;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.knime.node.RequirePorts.ConfigurablePort;
import org.knime.node.RequirePorts.DynamicPortsAdder;
import org.knime.node.RequirePorts.RequirePortName;

/** Weighting Report. Saved workflows hold this class's name. */
public final class WeightingReportNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      DefaultNode.create()
          .name("Weighting Report")
          .icon("icon.png")
          .shortDescription(
              "Shows how the weights were made, and gives the workflow out as a plan.")
          .fullDescription(
              """
              <p>Reads the history of a weight column, and shows the page that a reviewer files with \
              a release: the steps and their options, response rates, what each step did to the \
              weights, and all warnings. Choose statistics to see also how each estimate moves from \
              step to step, and its variance by phase.</p>\
              <p>The second output is the same weighting as a plan, with its totals in place and with \
              the statistics chosen here. The command line runs it without KNIME. To save either \
              output as a file, use a CSV Writer with no column header, quotes set to Never, and a \
              comma under <i>Replace column separator with</i>, or it will remove the commas.</p>\
              <p>Like Two-Phase Variance, it refuses a table without rows, and one that was filtered \
              or changed after the weighting.</p>\
              """)
          .sinceVersion(5, 8, 0)
          .dynamicPorts(WeightingReportNodeFactory::addPorts)
          .model(
              model ->
                  model
                      .parametersClass(WeightingReportParameters.class)
                      .configure(ReportModel::configure)
                      .execute(ReportModel::execute))
          .addView(
              view ->
                  view.withoutParameters()
                      .description("The weighting report.")
                      .page(
                          page ->
                              page.fromString(WeightingReportNodeFactory::page)
                                  .relativePath("view.html"))
                      .initialData(data -> data.data(input -> CurrentNode.firstOutputText(0))))
          .nodeType(NodeType.Visualizer)
          .keywords(
              "survey",
              "report",
              "quality",
              "response rate",
              "Kish",
              "history",
              "plan",
              "export",
              "audit");

  public WeightingReportNodeFactory() {
    super(NODE);
  }

  private static void addPorts(DynamicPortsAdder ports) {
    ports
        .addInputPortGroup(
            "sample",
            table(
                "Weighted sample",
                "All rows of the sample, with a weight column from a survey node."))
        .addInputPortGroup(
            ReportModel.COST_CURVE,
            group ->
                group
                    .name("Cost curve")
                    .description("The last output of Follow-up Allocator, to plot in the report.")
                    .optional()
                    .supportedTypes(BufferedDataTable.TYPE))
        .addOutputPortGroup(
            "out-0", table("Report", "One cell: the report as a self-contained HTML page."))
        .addOutputPortGroup(
            "out-1", table("Plan", "One cell: the plan, as the text of a YAML file."));
  }

  private static Function<RequirePortName, ConfigurablePort> table(String name, String text) {
    return group -> group.name(name).description(text).fixed(BufferedDataTable.TYPE);
  }

  private static String page() {
    try (InputStream in = WeightingReportNodeFactory.class.getResourceAsStream("view.html")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
