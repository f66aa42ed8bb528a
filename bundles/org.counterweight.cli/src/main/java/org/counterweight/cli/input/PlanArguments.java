package org.counterweight.cli.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that reads a plan and its files. */
public final class PlanArguments {
  @Parameters(paramLabel = "PLAN", description = "The plan, or the history.yaml of an earlier run.")
  private String plan = "";

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "The sample, in place of the plan's 'data'.")
  private @Nullable String data;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: settles numbers such as 1,234.")
  private @Nullable String decimal;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "comma, semicolon, tab or pipe. Default: found from each file.")
  private @Nullable String separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250. Default: found from each file.")
  private @Nullable String encoding;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns. Default: found from each file.")
  private @Nullable String headerLine;

  /** Reads the plan and the tables that it names. */
  public Job open(Consumer<String> warn) throws IOException {
    Map<String, String> flags = new HashMap<>();
    flags.compute("decimal", (name, none) -> decimal);
    flags.compute("separator", (name, none) -> separator);
    flags.compute("encoding", (name, none) -> encoding);
    flags.compute("header-line", (name, none) -> headerLine);
    return new Job(plan, data, flags, warn);
  }
}
