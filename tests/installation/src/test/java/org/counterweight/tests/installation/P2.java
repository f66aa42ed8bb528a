package org.counterweight.tests.installation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Eclipse's own installer, run as the headless applications that an administrator would use. */
record P2(Path work) {
  static final Path BUNDLES = Path.of(System.getProperty("counterweight.p2"));

  /** Publishes a folder that holds {@code plugins} as a repository, and gives its address. */
  String publish(Path source) throws IOException, InterruptedException {
    String repository = work.resolve("repository").toUri().toString();
    run(
        "org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher",
        List.of(
            "-source",
            source.toString(),
            "-metadataRepository",
            repository,
            "-artifactRepository",
            repository,
            "-publishArtifacts"));
    return repository;
  }

  void install(List<String> repositories, List<String> units, Path destination)
      throws IOException, InterruptedException {
    run(
        "org.eclipse.equinox.p2.director",
        List.of(
            "-repository", String.join(",", repositories),
            "-installIU", String.join(",", units),
            "-destination", destination.toString(),
            "-bundlepool", destination.toString(),
            "-profile", "test"));
  }

  private void run(String application, List<String> arguments)
      throws IOException, InterruptedException {
    Path configuration = Files.createTempDirectory(work, "configuration");
    Path framework = BUNDLES.resolve("org.eclipse.osgi.jar");
    try (Stream<Path> jars = Files.list(BUNDLES)) {
      Files.writeString(
          configuration.resolve("config.ini"),
          jars.filter(jar -> !jar.equals(framework))
              .map(P2::entry)
              .collect(Collectors.joining(",", "osgi.bundles=", "\n")));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Declipse.p2.mirrors=false"));
    command.add("-Dosgi.framework=file:" + framework);
    command.addAll(List.of("-jar", BUNDLES.resolve("org.eclipse.equinox.launcher.jar").toString()));
    command.add("-nosplash");
    command.addAll(List.of("-configuration", configuration.toString()));
    command.addAll(List.of("-data", work.resolve("workspace").toString()));
    command.addAll(List.of("-consoleLog", "-application", application));
    command.addAll(arguments);
    Path log = configuration.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as(application + " finished").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  private static String entry(Path jar) {
    String start =
        switch (jar.getFileName().toString()) {
          case "org.apache.felix.scr.jar", "org.eclipse.equinox.common.jar" -> "@2:start";
          case "org.eclipse.core.runtime.jar" -> "@4:start";
          default -> "";
        };
    return "reference:file:" + jar.toString().replace('\\', '/') + start;
  }
}
