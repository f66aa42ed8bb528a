package org.counterweight.tests.installation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/** What the feature is installed into: the KNIME that the build was given, or a stand-in. */
final class Platform {
  /** The bundle that declares the extension points of the node repository. */
  static final String NODE_REPOSITORY = "org.knime.workbench.repository";

  private Platform() {}

  /** The address of a p2 repository with Equinox and KNIME's bundles. */
  static String repository(P2 p2) throws IOException, InterruptedException {
    String site = System.getProperty("knime.p2");
    if (site != null) {
      return site;
    }
    String home = System.getProperty("knime.home");
    return p2.publish(home == null ? standIn(p2.work().resolve("platform")) : Path.of(home));
  }

  /** A real Equinox and its registry, with the declarations in the place of KNIME. */
  private static Path standIn(Path folder) throws IOException {
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    for (String name : List.of("osgi", "equinox.common", "equinox.registry")) {
      String jar = "org.eclipse." + name + ".jar";
      Files.copy(P2.BUNDLES.resolve(jar), plugins.resolve(jar));
    }
    Path declarations = Path.of(System.getProperty("counterweight.root"), "target-platform");
    for (String name : List.of("org.knime.core", "org.knime.core.ui")) {
      String jar = name + "-5.8.0.jar";
      Files.copy(declarations.resolve(name).resolve("target").resolve(jar), plugins.resolve(jar));
    }
    writeNodeRepository(plugins.resolve(NODE_REPOSITORY + ".jar"));
    return folder;
  }

  private static void writeNodeRepository(Path file) throws IOException {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", NODE_REPOSITORY + ";singleton:=true");
    headers.putValue("Bundle-Version", "5.8.0");
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      jar.putNextEntry(new ZipEntry("plugin.xml"));
      jar.write(
          """
          <plugin>
            <extension-point id="nodes" name="Nodes"/>
            <extension-point id="categories" name="Categories"/>
          </plugin>
          """
              .getBytes(StandardCharsets.UTF_8));
    }
  }
}
