package org.knime.core.data.container.filter;

public final class TableFilter {
  private TableFilter() {}

  public static native TableFilter materializeCols(int... columns);

  public static native TableFilter filterRangeOfRows(long first, long last);
}
