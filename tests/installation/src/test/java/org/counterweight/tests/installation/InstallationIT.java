package org.counterweight.tests.installation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarInputStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.eclipse.osgi.launch.Equinox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.FrameworkWiring;

/** The zipped update site, installed by p2 and started in Equinox. */
class InstallationIT {
  private static final Path SITE = Path.of(System.getProperty("counterweight.site")).normalize();
  private static final Path SOURCES = Path.of(System.getProperty("counterweight.root"), "bundles");
  private static final String REGISTRY = "org.eclipse.equinox.registry";

  @TempDir static Path work;
  private static Equinox equinox;

  @BeforeAll
  static void installAndStart() throws Exception {
    P2 p2 = new P2(work);
    Path installation = work.resolve("installation");
    p2.install(
        List.of("jar:" + SITE.toUri() + "!/", Platform.repository(p2)),
        List.of("org.counterweight.feature.feature.group", REGISTRY, Platform.NODE_REPOSITORY),
        installation);

    equinox =
        new Equinox(
            Map.of(
                "osgi.configuration.area",
                work.resolve("configuration").toUri().toString(),
                "osgi.compatibility.eagerStart.LazyActivation",
                "false"));
    equinox.start();
    BundleContext context = equinox.getBundleContext();
    for (Path plugin : list(installation.resolve("plugins"))) {
      if (!plugin.getFileName().toString().startsWith("org.eclipse.osgi_")) {
        context.installBundle("reference:file:" + plugin);
      }
    }
    equinox.adapt(FrameworkWiring.class).resolveBundles(null);
    bundle("org.eclipse.equinox.common").start();
    bundle(REGISTRY).start();
  }

  @AfterAll
  static void stop() throws Exception {
    if (equinox != null) {
      equinox.stop();
      equinox.waitForStop(60_000);
    }
  }

  @Test
  void everyBundleOfTheProjectIsInstalledAndResolves() throws Exception {
    List<String> expected =
        list(SOURCES).stream()
            .map(folder -> folder.getFileName().toString())
            .filter(name -> !name.equals("org.counterweight.cli"))
            .toList();
    assertThat(ours()).map(Bundle::getSymbolicName).containsExactlyInAnyOrderElementsOf(expected);
    for (Bundle bundle : ours()) {
      bundle.start();
      assertThat(bundle.getState()).isEqualTo(Bundle.ACTIVE);
    }
  }

  @Test
  void everyNodeIsRegisteredByItsOwnBundle() throws Exception {
    Map<String, String> factories = new HashMap<>();
    for (Bundle bundle : ours()) {
      var files = bundle.findEntries("/", "*NodeFactory.class", true);
      for (var file : files == null ? List.<URL>of() : Collections.list(files)) {
        String name = file.getPath().substring(1).replace(".class", "").replace('/', '.');
        if (!Modifier.isAbstract(bundle.loadClass(name).getModifiers())) {
          factories.put(name, bundle.getSymbolicName());
        }
      }
    }
    Map<String, String> registered = new HashMap<>();
    for (Object node : extensions("nodes")) {
      registered.put(attribute(node, "factory-class"), contributor(node));
    }
    assertThat(registered).isNotEmpty().isEqualTo(factories);
  }

  @Test
  void everyNodeLiesInACategoryUnderSurveyWeighting() throws Exception {
    Map<String, String> names = new HashMap<>();
    for (Object category : extensions("categories")) {
      String path = attribute(category, "path") + "/" + attribute(category, "level-id");
      names.put(path.replaceAll("/+", "/"), attribute(category, "name"));
    }
    assertThat(names).containsValue("Survey Weighting");
    for (Object node : extensions("nodes")) {
      assertThat(names).containsKey(attribute(node, "category-path").replaceAll("/$", ""));
    }
  }

  @Test
  void theSiteHoldsNothingOfKnime() throws IOException {
    List<String> entries = new ArrayList<>();
    try (FileSystem site = FileSystems.newFileSystem(SITE)) {
      for (Path plugin : list(site.getPath("plugins"))) {
        assertThat(plugin.getFileName().toString()).doesNotStartWith("org.knime");
        try (JarInputStream jar = new JarInputStream(Files.newInputStream(plugin))) {
          for (ZipEntry entry = jar.getNextEntry(); entry != null; entry = jar.getNextEntry()) {
            entries.add(entry.getName());
          }
        }
      }
    }
    assertThat(entries)
        .anyMatch(name -> name.startsWith("org/counterweight/knime/"))
        .noneMatch(name -> name.startsWith("org/knime/"));
  }

  /** Our contributions to a point of the node repository. The registry's types are Equinox's. */
  private static List<Object> extensions(String point) throws Exception {
    Object registry = api("RegistryFactory").getMethod("getRegistry").invoke(null);
    Object[] elements =
        (Object[])
            api("IExtensionRegistry")
                .getMethod("getConfigurationElementsFor", String.class)
                .invoke(registry, Platform.NODE_REPOSITORY + "." + point);
    List<Object> ours = new ArrayList<>();
    for (Object element : elements) {
      if (contributor(element).startsWith("org.counterweight.")) {
        ours.add(element);
      }
    }
    return ours;
  }

  private static String attribute(Object element, String name) throws Exception {
    return (String)
        api("IConfigurationElement").getMethod("getAttribute", String.class).invoke(element, name);
  }

  private static String contributor(Object element) throws Exception {
    Object contributor = api("IConfigurationElement").getMethod("getContributor").invoke(element);
    return (String) api("IContributor").getMethod("getName").invoke(contributor);
  }

  private static Class<?> api(String name) throws ClassNotFoundException {
    return bundle(REGISTRY).loadClass("org.eclipse.core.runtime." + name);
  }

  private static List<Bundle> ours() {
    return bundles().filter(b -> b.getSymbolicName().startsWith("org.counterweight.")).toList();
  }

  private static Bundle bundle(String name) {
    return bundles().filter(b -> b.getSymbolicName().equals(name)).findFirst().orElseThrow();
  }

  private static Stream<Bundle> bundles() {
    return Arrays.stream(equinox.getBundleContext().getBundles());
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
