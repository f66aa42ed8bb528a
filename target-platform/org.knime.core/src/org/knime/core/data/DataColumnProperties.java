package org.knime.core.data;

import java.util.Map;

public final class DataColumnProperties {
  public native boolean containsProperty(String key);

  public native String getProperty(String key, String fallback);

  public native DataColumnProperties cloneAndOverwrite(Map<String, String> entries);
}
