package org.counterweight.knime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.counterweight.core.plan.StepKinds;
import org.counterweight.core.step.StepKind;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNode;
import org.knime.node.RequirePorts.ConfigurablePort;
import org.knime.node.RequirePorts.DynamicPortsAdder;
import org.knime.node.RequirePorts.RequirePortName;

/**
 * The declaration of a node that runs one step of a plan.
 *
 * <p>The first input is the sample, and each further one is the table of an option. A step that is
 * recorded in the history passes the sample on at the first output. The step's tables follow.
 */
public final class StepNode {
  private static final String WEIGHTING_RULES =
      """
      <p>Every row is kept, with its RowID and in its order; a row that leaves the sample gets \
      weight 0. The new weight column carries its history, so later survey nodes need no second \
      description of the design. Between survey nodes you may sort rows and add columns, but not \
      filter rows or change a column that a step has used.</p>\
      <p>A table without rows is refused. So is a missing cell on a row that needs the value, and \
      the message names the row. Rows that are exempt or already have weight 0 may be empty.</p>\
      """;

  /** Whether a node has an input port when it is created, and whether that can be changed. */
  public enum Presence {
    REQUIRED,
    REMOVABLE,
    ADDABLE
  }

  private record Port(String id, Presence presence, String name, String description) {}

  private final String name;
  private final StepKind kind;
  private final Class<? extends StepParameters> parameters;
  private final List<Port> inputs = new ArrayList<>();
  private final List<Port> outputs = new ArrayList<>();
  private final Map<Integer, String> occasional = new HashMap<>();
  private String summary = "";
  private String description = "";
  private boolean weightsOptional;

  private StepNode(String name, StepKind kind, Class<? extends StepParameters> parameters) {
    this.name = name;
    this.kind = kind;
    this.parameters = parameters;
  }

  /** Begins the node of a kind of step. Its icon is {@code icon.png} beside its factory. */
  public static StepNode of(String name, String kind, Class<? extends StepParameters> parameters) {
    return new StepNode(name, StepKinds.named(kind), parameters);
  }

  public StepNode summary(String sentence) {
    summary = sentence;
    return this;
  }

  public StepNode description(String html) {
    description = html;
    return this;
  }

  /** Lets the node take a table that has no weights, and use them where it has. */
  public StepNode weightsOptional() {
    weightsOptional = true;
    return this;
  }

  /** The first input. */
  public StepNode sample(String portName, String text) {
    return table("sample", Presence.REQUIRED, portName, text);
  }

  /** The first input of a node that continues from a weight column. */
  public StepNode weightedSample() {
    return sample(
        "Weighted sample",
        "All rows of the sample, those with weight 0 too, with a weight column from a survey"
            + " node.");
  }

  /** A further input, for the table of an option. */
  public StepNode table(String option, Presence presence, String portName, String text) {
    inputs.add(new Port(option, presence, portName, text));
    return this;
  }

  /** The first output of a weighting node. */
  public StepNode weightedOutput() {
    return output(
        "Weighted sample",
        "The input with the column <tt>weight_N_%s</tt>, where N counts the weighting steps."
            .formatted(kind.name().replace('-', '_')));
  }

  public StepNode output(String portName, String text) {
    outputs.add(new Port("out-" + outputs.size(), Presence.REQUIRED, portName, text));
    return this;
  }

  /** An output for a table that only some options ask for. Without them it is empty. */
  public StepNode occasionalOutput(String table, String portName, String text) {
    occasional.put(outputs.size(), table);
    return output(portName, text);
  }

  /** Ends the declaration with the words that find the node in a search. */
  public DefaultNode keywords(String... keywords) {
    StepModel model =
        new StepModel(
            kind,
            inputs.stream().skip(1).map(Port::id).toList(),
            Map.copyOf(occasional),
            weightsOptional);
    boolean weighting = kind.role() == StepKind.Role.WEIGHTS;
    return DefaultNode.create()
        .name(name)
        .icon("icon.png")
        .shortDescription(summary)
        .fullDescription(
            description
                + (weighting ? WEIGHTING_RULES : "")
                + "<p>In a plan for the command line this is the step <tt>%s</tt>.</p>"
                    .formatted(kind.name()))
        .sinceVersion(5, 8, 0)
        .dynamicPorts(this::addPorts)
        .model(
            m -> m.parametersClass(parameters).configure(model::configure).execute(model::execute))
        .nodeType(weighting ? NodeType.Manipulator : NodeType.Other)
        .keywords(
            Stream.concat(Stream.of("survey", kind.name()), Stream.of(keywords))
                .toArray(String[]::new));
  }

  private void addPorts(DynamicPortsAdder ports) {
    inputs.forEach(port -> ports.addInputPortGroup(port.id(), group -> declare(port, group)));
    outputs.forEach(port -> ports.addOutputPortGroup(port.id(), group -> declare(port, group)));
  }

  private static ConfigurablePort declare(Port port, RequirePortName group) {
    var mode = group.name(port.name()).description(port.description());
    return switch (port.presence()) {
      case REQUIRED -> mode.fixed(BufferedDataTable.TYPE);
      case ADDABLE -> mode.optional().supportedTypes(BufferedDataTable.TYPE);
      case REMOVABLE ->
          mode.optional()
              .supportedTypes(BufferedDataTable.TYPE)
              .defaultPortType(BufferedDataTable.TYPE);
    };
  }
}
