package org.counterweight.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmark command. Progress goes to standard error, and the table to standard output. */
@Command(
    name = "benchmark",
    description = "Time Counterweight against R and against itself, and print a Markdown table.")
public final class Benchmarks implements Callable<Integer> {
  @Parameters(
      paramLabel = "PART",
      description = "Any of: ${COMPLETION-CANDIDATES}. Default: all of them.")
  private List<Part> parts = new ArrayList<>();

  @Option(
      names = "--scale",
      description = "Multiply all sizes by this. Targets are judged only at 1, the default.")
  private double scale = 1;

  @Option(names = "--runs", description = "Take the median of up to so many runs. Default: 3.")
  private int runs = 3;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Write the workloads and results here, and leave them.")
  private @Nullable Path keep;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmarks())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(
                (fault, command, parsed) -> {
                  if (!(fault instanceof IOException)) {
                    throw fault;
                  }
                  command.getErr().println("Error: " + fault.getMessage());
                  return 1;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(scale > 0 && scale <= 100) || runs < 1) {
      System.err.println("Error: --scale must be above 0 and at most 100, and --runs at least 1.");
      return 2;
    }
    List<Part> chosen = parts.isEmpty() ? List.of(Part.values()) : parts;
    String machine = machine(chosen.stream().anyMatch(Part::needsR));
    Path root = Path.of(System.getProperty("counterweight.root", "."));
    Path folder =
        keep != null
            ? Files.createDirectories(keep)
            : Files.createTempDirectory(root.resolve("tests/benchmarks/target"), "work");
    Bench bench = new Bench(scale, runs);
    Processes processes = new Processes(bench, root, folder.toAbsolutePath());
    System.out.println(Comparison.HEADING);
    try {
      for (Part part : chosen) {
        System.err.println("Running " + part);
        System.out.println(part.run(bench, processes).row(scale == 1));
      }
    } finally {
      if (keep == null) {
        Processes.delete(folder);
      }
    }
    System.out.println("\n" + machine);
    return 0;
  }

  private static String machine(boolean withR) throws IOException, InterruptedException {
    Path info = Path.of("/proc/cpuinfo");
    String processor =
        (Files.isReadable(info) ? Files.readAllLines(info) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    return String.format(
        Locale.ROOT,
        "%d cores of %s, %s, Java %s%s.",
        Runtime.getRuntime().availableProcessors(),
        processor,
        System.getProperty("os.name"),
        System.getProperty("java.version"),
        withR ? ", " + Processes.versionsOfR() : "");
  }
}
