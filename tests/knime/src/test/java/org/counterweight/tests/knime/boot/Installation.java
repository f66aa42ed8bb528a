package org.counterweight.tests.knime.boot;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.eclipse.core.runtime.adaptor.EclipseStarter;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Starts the KNIME at {@code knime.home} without a window, with the bundles of the update site
 * added. The installation is only read: its configuration and workspace are fresh temporary
 * folders.
 */
final class Installation {
  private static final List<String> STARTED =
      List.of("org.eclipse.equinox.common", "org.eclipse.core.runtime", "org.apache.felix.scr");
  private static final List<String> TEST_LIBRARIES =
      List.of("org/junit/", "org/opentest4j/", "org/assertj/", "org/objectweb/asm/");

  private Installation() {}

  /** Returns the bundle of the tests. */
  static Bundle start() {
    try {
      EclipseStarter.setInitialProperties(frameworkProperties());
      BundleContext context = EclipseStarter.startup(new String[0], null);
      installAll(context, folder("counterweight.knime").resolve("plugins"));
      installAll(context, folder("counterweight.site").resolve("plugins"));
      Bundle tests = install(context, folder("counterweight.testClasses"));
      context.getBundle(0).adapt(FrameworkWiring.class).resolveBundles(null);
      for (String name : STARTED) {
        for (Bundle bundle : context.getBundles()) {
          if (name.equals(bundle.getSymbolicName())) {
            bundle.start();
          }
        }
      }
      tests.start();
      return tests;
    } catch (Exception e) {
      throw new IllegalStateException(
          "KNIME did not start from " + folder("counterweight.knime"), e);
    }
  }

  private static Map<String, String> frameworkProperties() throws IOException {
    Path work =
        Files.createTempDirectory(Files.createDirectories(folder("counterweight.work")), "knime");
    Path preferences =
        Files.createDirectories(
            work.resolve("workspace/.metadata/.plugins/org.eclipse.core.runtime/.settings"));
    Files.writeString(
        preferences.resolve("org.knime.workbench.core.prefs"),
        "knime.askedToSendStatistics=true\nknime.sendAnonymousStatistics=false\n");
    System.setProperty("knime.globaltimer.disable", "true");
    System.setProperty("java.awt.headless", "true");
    System.setProperty("knime.tmpdir", Files.createDirectories(work.resolve("tmp")).toString());

    Map<String, String> properties = new HashMap<>();
    properties.put("osgi.install.area", url(folder("counterweight.knime")));
    properties.put("osgi.configuration.area", url(work.resolve("configuration")));
    properties.put("osgi.instance.area", url(work.resolve("workspace")));
    properties.put("osgi.configuration.cascaded", "false");
    properties.put("eclipse.ignoreApp", "true");
    // No bundle may find a class on the tests' class path that its manifest fails to ask for.
    properties.put("osgi.parentClassloader", "ext");
    properties.put("org.osgi.framework.system.packages.extra", String.join(",", testPackages()));
    return properties;
  }

  private static Set<String> testPackages() throws IOException {
    Set<String> packages = new TreeSet<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.endsWith(".jar")) {
        try (JarFile jar = new JarFile(entry)) {
          jar.stream()
              .map(file -> file.getName())
              .filter(name -> name.endsWith(".class"))
              .filter(name -> TEST_LIBRARIES.stream().anyMatch(name::startsWith))
              .forEach(
                  name -> packages.add(name.substring(0, name.lastIndexOf('/')).replace('/', '.')));
        }
      }
    }
    return packages;
  }

  private static void installAll(BundleContext context, Path plugins)
      throws IOException, BundleException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> listed = Files.list(plugins)) {
      listed.sorted().forEach(files::add);
    }
    for (Path file : files) {
      String name = file.getFileName().toString();
      boolean isBundle = name.endsWith(".jar") || Files.exists(file.resolve(JarFile.MANIFEST_NAME));
      boolean isOlderCopyOfOurs =
          name.startsWith("org.counterweight.")
              && plugins.startsWith(folder("counterweight.knime"));
      if (isBundle && !isOlderCopyOfOurs && !name.startsWith("org.eclipse.osgi_")) {
        try {
          install(context, file);
        } catch (BundleException e) {
          // As p2 does, keep KNIME's copy of a library that the site also offers.
          if (e.getType() != BundleException.DUPLICATE_BUNDLE_ERROR) {
            throw e;
          }
        }
      }
    }
  }

  private static Bundle install(BundleContext context, Path file) throws BundleException {
    return context.installBundle("reference:file:" + file.toAbsolutePath());
  }

  private static String url(Path folder) {
    return "file:" + folder.toAbsolutePath() + "/";
  }

  private static Path folder(String property) {
    return Path.of(System.getProperty(property));
  }
}
