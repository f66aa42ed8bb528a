package org.knime.node.parameters;

import java.util.Optional;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.port.PortType;

public interface NodeParametersInput {
  PortType[] getInPortTypes();

  Optional<DataTableSpec> getInTableSpec(int port);
}
