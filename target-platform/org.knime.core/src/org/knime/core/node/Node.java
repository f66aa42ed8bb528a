package org.knime.core.node;

import java.util.Optional;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;

public final class Node {
  private Node() {}

  public native Optional<ModifiableNodeCreationConfiguration> getCopyOfCreationConfig();
}
