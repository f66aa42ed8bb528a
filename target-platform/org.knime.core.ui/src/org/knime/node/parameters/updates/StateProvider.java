package org.knime.node.parameters.updates;

import org.knime.node.parameters.NodeParametersInput;

public interface StateProvider<S> {
  S computeState(NodeParametersInput input);
}
