package org.knime.core.data;

import java.util.stream.Stream;
import org.knime.core.node.port.PortObjectSpec;

public final class DataTableSpec implements PortObjectSpec {
  public DataTableSpec(DataColumnSpec... columns) {}

  public DataTableSpec(String name, DataColumnSpec... columns) {}

  public native DataColumnSpec getColumnSpec(String name);

  public native String getName();

  public native Stream<DataColumnSpec> stream();
}
