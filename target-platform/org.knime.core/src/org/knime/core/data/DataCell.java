package org.knime.core.data;

public abstract class DataCell implements DataValue {
  @Override
  public abstract String toString();
}
