package org.counterweight.tests.knime.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** What the build hands to the tests: its folders, and the bundles and nodes under test. */
public final class Build {
  private Build() {}

  /** The root of the repository. */
  public static Path root() {
    return Path.of(System.getProperty("counterweight.root")).normalize();
  }

  /** A new empty folder under {@code target}, which stays for a look after a failure. */
  public static Path scratch() {
    try {
      return Files.createTempDirectory(Path.of(System.getProperty("counterweight.work")), "test");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counterweight's bundles, as installed from the update site. */
  public static List<Bundle> bundles() {
    Bundle tests = FrameworkUtil.getBundle(Build.class);
    return Arrays.stream(tests.getBundleContext().getBundles())
        .filter(bundle -> bundle.getSymbolicName().startsWith("org.counterweight."))
        .filter(bundle -> !bundle.equals(tests))
        .toList();
  }

  /** The factory class of every node that those bundles register. */
  public static List<String> factories() {
    List<String> names = bundles().stream().map(Bundle::getSymbolicName).toList();
    return Arrays.stream(
            Platform.getExtensionRegistry()
                .getConfigurationElementsFor("org.knime.workbench.repository.nodes"))
        .filter(node -> names.contains(node.getContributor().getName()))
        .map(node -> node.getAttribute("factory-class"))
        .sorted()
        .toList();
  }
}
