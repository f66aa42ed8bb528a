package org.knime.core.node.workflow;

import org.knime.core.node.Node;

public class NativeNodeContainer extends NodeContainer {
  private NativeNodeContainer() {}

  public native Node getNode();

  public native NodeOutPort getOutPort(int index);
}
