package org.counterweight.tests.knime.harness;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.view.NodeViewManager;

/** A node in a {@link Workflow}. Ports count from 0, without KNIME's flow variable port. */
public record FlowNode(WorkflowManager manager, NodeID id) {
  /** A change to a node's settings. */
  @FunctionalInterface
  public interface Edit {
    void apply(NodeSettings model) throws InvalidSettingsException;
  }

  public NativeNodeContainer container() {
    return (NativeNodeContainer) manager.getNodeContainer(id);
  }

  public Port out(int index) {
    return new Port(this, index);
  }

  public FlowNode connect(int input, Port from) {
    manager.addConnection(from.node().id(), from.index() + 1, id, input + 1);
    return this;
  }

  /** Adds a table input to an optional or extendable group of ports. */
  public FlowNode addPort(String group) {
    ModifiableNodeCreationConfiguration ports =
        container().getNode().getCopyOfCreationConfig().orElseThrow();
    ports
        .getPortConfig()
        .orElseThrow()
        .getExtendablePorts()
        .get(group)
        .addPort(BufferedDataTable.TYPE);
    manager.replaceNode(id, ports);
    return this;
  }

  /** The settings of the model, as the node saves them. */
  public NodeSettings settings() throws InvalidSettingsException {
    return allSettings().getNodeSettings("model");
  }

  /** Edits the saved settings and loads them, as a dialog's OK does. */
  public FlowNode configure(Edit edit) throws InvalidSettingsException {
    NodeSettings all = allSettings();
    edit.apply(all.getNodeSettings("model"));
    manager.loadNodeSettings(id, all);
    return this;
  }

  /** Loads only the settings that the edit writes, as a workflow from an older version would. */
  public FlowNode load(Edit edit) throws InvalidSettingsException {
    NodeSettings all = allSettings();
    NodeSettings model = new NodeSettings("model");
    edit.apply(model);
    all.addNodeSettings(model);
    manager.loadNodeSettings(id, all);
    return this;
  }

  private NodeSettings allSettings() {
    NodeSettings all = new NodeSettings("node");
    manager.saveNodeSettings(id, all);
    if (!all.containsKey("model")) {
      NodeSettings model = new NodeSettings("model");
      inContext(
          () -> {
            container().getNode().saveModelSettingsTo(model);
            return model;
          });
      all.addNodeSettings(model);
    }
    return all;
  }

  public boolean isConfigured() {
    return container().getNodeContainerState().isConfigured();
  }

  public boolean isExecuted() {
    return container().getNodeContainerState().isExecuted();
  }

  /** The warning or error that the node shows, or nothing. */
  public String message() {
    return container().getNodeMessage().getMessage();
  }

  /** The spec at an output, or null when the node has given none. */
  public DataTableSpec spec(int output) {
    return (DataTableSpec) container().getOutPort(output + 1).getPortObjectSpec();
  }

  public BufferedDataTable table(int output) {
    if (!isExecuted()) {
      throw new AssertionError("Not executed: " + Workflow.states(manager));
    }
    return (BufferedDataTable) container().getOutPort(output + 1).getPortObject();
  }

  /** What KNIME sends to the dialog's page: {@code data}, {@code schema}, {@code ui_schema}. */
  public JsonNode dialog() {
    return result(
        () ->
            NodeDialogManager.getInstance()
                .getDataServiceManager()
                .callInitialDataService(NodeWrapper.of(container())));
  }

  /** The initial data that KNIME sends to the view's page. */
  public JsonNode view() {
    return result(
        () ->
            NodeViewManager.getInstance()
                .getDataServiceManager()
                .callInitialDataService(NodeWrapper.of(container())));
  }

  private JsonNode result(Supplier<String> service) {
    String answer = inContext(service);
    try {
      JsonNode json = new ObjectMapper().readTree(answer);
      if (!json.has("result")) {
        throw new AssertionError(container().getName() + " answered " + answer);
      }
      return json.get("result");
    } catch (JsonProcessingException e) {
      throw new AssertionError(container().getName() + " answered " + answer, e);
    }
  }

  private <T> T inContext(Supplier<T> work) {
    NodeContext.pushContext(container());
    try {
      return work.get();
    } finally {
      NodeContext.removeLastContext();
    }
  }
}
