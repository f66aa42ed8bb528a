package org.counterweight.knime;

import java.util.Optional;
import org.counterweight.core.step.Progress;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;

/** What the node API does not hand to a model or a view about the node that it works for. */
public final class CurrentNode {
  private CurrentNode() {}

  /** The index of a group's input port, unless the port is optional and absent. */
  public static Optional<Integer> inputPort(String group) {
    int[] indices =
        container()
            .getNode()
            .getCopyOfCreationConfig()
            .orElseThrow()
            .getPortConfig()
            .orElseThrow()
            .getInputPortLocation()
            .get(group);
    return indices == null || indices.length == 0 ? Optional.empty() : Optional.of(indices[0]);
  }

  /**
   * The first cell of an output table, or empty text before the node has executed. A view's own
   * input will not do: copies of a node share a factory, which gives them all the latest's data.
   */
  public static String firstOutputText(int port) {
    // The container counts the flow variable port first.
    if (!(container().getOutPort(port + 1).getPortObject() instanceof BufferedDataTable table)) {
      return "";
    }
    return InputTables.readAll(table, Progress.NONE).columns().get(0).categories().text(0);
  }

  private static NativeNodeContainer container() {
    return (NativeNodeContainer) NodeContext.getContext().getNodeContainer();
  }
}
