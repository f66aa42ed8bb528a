package org.counterweight.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import org.counterweight.cli.export.ExportCommand;
import org.counterweight.core.plan.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the command line. */
@Command(
    name = "counterweight",
    description = "Weights a survey for nonresponse, with standard errors for the whole chain.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Release.class,
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      ExportCommand.class,
      CommandLine.HelpCommand.class
    },
    footer = {
      "",
      "A plan is a text file, such as:",
      "  data: sample.csv",
      "  steps:",
      "    - design: {weight: w, strata: [stratum], clusters: [psu]}",
      "    - weighting-class: {response: responded, classes: [region]}",
      "    - estimate: {mean: [income], by: [region]}",
      "",
      "Exit status: 0 done, 2 the input or plan is at fault, 1 anything else."
    })
public final class Main {
  /** Answers {@code --version}. */
  static final class Release implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Counterweight " + Version.current()};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(writer(System.out), writer(System.err), args));
  }

  /** Runs one command, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler((fault, given) -> misuse(fault, err))
          .setExecutionExceptionHandler((fault, command, parsed) -> Failure.report(fault, err))
          .execute(args);
    } catch (RuntimeException | Error e) {
      return Failure.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(ParameterException fault, PrintWriter err) {
    CommandLine command = fault.getCommandLine();
    err.println("Error: " + Messages.printable(String.valueOf(fault.getMessage())));
    if (command.getParseResult() != null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
    } else {
      UnmatchedArgumentException.printSuggestions(fault, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Failure.BAD_INPUT;
  }

  /** UTF-8, except on a Windows console, which has a code page of its own. */
  private static PrintWriter writer(PrintStream stream) {
    Console console = System.getProperty("os.name").startsWith("Windows") ? System.console() : null;
    return new PrintWriter(
        new OutputStreamWriter(stream, console == null ? UTF_8 : console.charset()), true);
  }
}
