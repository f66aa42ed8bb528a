package org.counterweight.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The command {@code validate}. It prints Markdown, and exits with 1 if a check fails. */
public final class Validation {
  private static final int SAMPLES = 10_000;
  private static final int LEAST_SAMPLES = 100;

  private Validation() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), new PrintStream(System.out, true, UTF_8), System.err));
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    List<String> chosen = new ArrayList<>(arguments);
    int samples = SAMPLES;
    int option = chosen.indexOf("--samples");
    if (option >= 0) {
      chosen.remove(option);
      String value = option < chosen.size() ? chosen.remove(option) : "";
      samples = value.matches("\\d{1,7}") ? Integer.parseInt(value) : 0;
    }
    Map<String, Consumer<Report>> parts = parts(samples);
    if (samples < LEAST_SAMPLES || !parts.keySet().containsAll(chosen)) {
      err.printf(
          "Usage: ./validate [--samples N] [PART...]%nN is %d by default, and at least %d. The"
              + " parts are: %s.%n",
          SAMPLES, LEAST_SAMPLES, String.join(", ", parts.keySet()));
      return arguments.contains("--help") ? 0 : 2;
    }
    Report report = new Report(out);
    parts.forEach(
        (name, part) -> {
          if (chosen.isEmpty() || chosen.contains(name)) {
            part.accept(report);
          }
        });
    return report.finish() ? 0 : 1;
  }

  private static Map<String, Consumer<Report>> parts(int samples) {
    Map<String, Consumer<Report>> parts = new LinkedHashMap<>();
    parts.put("chang", ChangButarButar::check);
    parts.put("huddleston", HuddlestonTables::check);
    parts.put("el-beshir", ElBeshir::check);
    parts.put("demnati", report -> DemnatiSimulation.check(report, samples));
    parts.put("coverage", report -> CoverageStudy.check(report, samples));
    return parts;
  }
}
