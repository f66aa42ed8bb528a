package org.knime.core.data.v2;

import org.knime.core.data.DataCell;
import org.knime.core.data.DataValue;

public interface RowValueRead {
  <D extends DataValue> D getValue(int column);

  boolean isMissing(int column);

  DataCell getAsDataCell(int column);
}
