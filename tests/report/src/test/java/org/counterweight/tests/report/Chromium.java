package org.counterweight.tests.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Entities;

/** A headless browser that opens local files, and is kept off the network. */
record Chromium(Path program, Path folder) {
  /** Skips the test on a machine without Chromium, unless it is a CI machine. */
  static Chromium find(Path folder) {
    Stream<Path> onPath =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)));
    Path program =
        Stream.concat(Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of), onPath)
            .filter(Files::isExecutable)
            .findFirst()
            .orElse(null);
    if (program == null) {
      String reason =
          "The report's layout is not tested, since there is no Chromium. Put chromium on the PATH,"
              + " or set CHROMIUM to the program.";
      assertThat(System.getenv("CI")).withFailMessage(reason).isNotEqualTo("true");
      System.err.println(reason);
      abort(reason);
    }
    return new Chromium(program, folder);
  }

  /** What inspect.js finds wrong with the named pages, on a screen, on a phone and on paper. */
  List<String> faults(Map<String, String> pages) throws IOException, InterruptedException {
    StringBuilder harness = new StringBuilder("<!DOCTYPE html><meta charset=utf-8><pre></pre>");
    pages.forEach(
        (name, page) ->
            harness.append(
                "<textarea hidden name=\"%s\">%s</textarea>"
                    .formatted(name, Entities.escape(page).replace("<", "&lt;"))));
    try (InputStream script =
        Objects.requireNonNull(getClass().getResourceAsStream("inspect.js"))) {
      harness
          .append("<script>")
          .append(new String(script.readAllBytes(), UTF_8))
          .append("</script>");
    }
    List<String> lines =
        Jsoup.parse(open(harness.toString(), "--dump-dom"))
            .expectFirst("pre")
            .wholeText()
            .lines()
            .toList();
    assertThat(lines).filteredOn(line -> line.endsWith(": inspected")).hasSize(3 * pages.size());
    return lines.stream().filter(line -> !line.endsWith(": inspected")).toList();
  }

  byte[] print(String page) throws IOException, InterruptedException {
    Path pdf = folder.resolve("page.pdf");
    open(page, "--print-to-pdf=" + pdf);
    return Files.readAllBytes(pdf);
  }

  private String open(String page, String action) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("page.html"), page);
    Path out = folder.resolve("out.txt");
    Path log = folder.resolve("log.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--hide-scrollbars",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                action,
                file.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      command.add(1, "--no-sandbox");
    }
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroy();
    }
    return Files.readString(out);
  }
}
