package org.counterweight.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Starts Counterweight and R on workloads, as a user would, and measures the whole process. */
final class Processes {
  private static final int LEAST_ROWS = 5_000;

  /** GNU time, which knows a process's peak memory. Without it that column stays empty. */
  private static final Path TIME = Path.of("/usr/bin/time");

  private final Bench bench;
  private final Path root;
  private final Path folder;
  private final Set<Path> written = new HashSet<>();
  private final boolean measuresMemory =
      Files.isExecutable(TIME) && System.getProperty("os.name").equals("Linux");

  Processes(Bench bench, Path root, Path folder) {
    this.bench = bench;
    this.root = root;
    this.folder = folder;
  }

  /** A workload on disk. */
  record Sample(int rows, Path folder) {
    String size() {
      return Comparison.count(rows) + " rows";
    }

    /** Where a plan or a script leaves its results. */
    Path results(String name) {
      return folder.resolve("results-" + name);
    }
  }

  /** The workload for a full size, which is written on first use. */
  Sample sample(int fullRows) throws IOException {
    int rows = bench.size(fullRows, LEAST_ROWS);
    Path place = folder.resolve("rows-" + rows);
    if (written.add(place)) {
      Workload.write(rows, place);
    }
    return new Sample(rows, place);
  }

  Bench.Work counterweight(Sample sample, String plan, String javaOptions) {
    Path out = sample.results(plan);
    String file = sample.folder().resolve(plan + ".yaml").toString();
    String launcher = root.resolve("counterweight").toString();
    return () -> measure(List.of(launcher, "run", file, "--out", out.toString()), javaOptions, out);
  }

  Bench.Work r(Sample sample, String script) {
    Path out = sample.results(script);
    String file = root.resolve("tests/benchmarks/src/main/r/" + script + ".R").toString();
    return () ->
        measure(List.of("Rscript", file, sample.folder().toString(), out.toString()), "", out);
  }

  private Measurement measure(List<String> command, String javaOptions, Path out)
      throws IOException, InterruptedException {
    delete(out);
    Path log = folder.resolve("last.log");
    Path peak = folder.resolve("last.peak");
    List<String> timed = new ArrayList<>();
    if (measuresMemory) {
      timed.addAll(List.of(TIME.toString(), "-f", "%M", "-o", peak.toString()));
    }
    timed.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(timed).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> given + " " + ours);
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(
          String.join(" ", command)
              + " ended with status "
              + status
              + ":\n"
              + Files.readString(log));
    }
    double kibibytes = measuresMemory ? Double.parseDouble(Files.readString(peak)) : Double.NaN;
    return new Measurement(seconds, kibibytes * 1024 / 1e6, 1);
  }

  /** Refuses a machine without R or its packages before any time is spent. */
  static String versionsOfR() throws IOException, InterruptedException {
    String remedy =
        "these parts need R with the packages survey, MASS and data.table (on Debian:"
            + " r-cran-survey, r-cran-mass and r-cran-data.table). Install them, or name only the"
            + " parts that compare Counterweight with itself.";
    String script =
        "library(MASS); cat(sprintf('R %s, survey %s, data.table %s', getRversion(),"
            + " packageVersion('survey'), packageVersion('data.table')))";
    Process process;
    try {
      process =
          new ProcessBuilder("Rscript", "-e", script)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new IOException(remedy, e);
    }
    String versions = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(remedy);
    }
    return versions;
  }

  static void delete(Path tree) throws IOException {
    if (Files.exists(tree)) {
      try (Stream<Path> paths = Files.walk(tree)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
