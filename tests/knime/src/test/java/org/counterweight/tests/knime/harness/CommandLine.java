package org.counterweight.tests.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.step.TableSource;

/** The command line's jar, in a class loader that shares nothing with KNIME. */
public final class CommandLine {
  private static final ClassLoader JAR = jar();

  private CommandLine() {}

  /** An exit status, and all that was printed. */
  public record Result(int status, String output) {}

  public static Result call(Object... arguments) throws ReflectiveOperationException {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    String[] texts = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    Object status =
        JAR.loadClass("org.counterweight.cli.Main")
            .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
            .invoke(null, writer, writer, texts);
    return new Result((Integer) status, output.toString());
  }

  /** Runs a plan, and gives the folder of its results. */
  public static Path run(Path plan) throws ReflectiveOperationException {
    Path results = Build.scratch().resolve("results");
    succeed("run", plan, "--out", results);
    return results;
  }

  public static Path export(Path plan) throws ReflectiveOperationException {
    Path workflow = Build.scratch().resolve("exported.knwf");
    succeed("export", plan, "--to", workflow);
    return workflow;
  }

  /** The plan as the command line reads it, with its tables in place. */
  public static Plan read(Path file) throws Exception {
    Object arguments =
        JAR.loadClass("org.counterweight.cli.input.PlanArguments").getConstructor().newInstance();
    JAR.loadClass("picocli.CommandLine")
        .getMethod("populateCommand", Object.class, String[].class)
        .invoke(null, arguments, new String[] {file.toString()});
    Consumer<String> warnings = warning -> {};
    try (Closeable job =
        (Closeable)
            arguments.getClass().getMethod("open", Consumer.class).invoke(arguments, warnings)) {
      Object plan = job.getClass().getMethod("plan").invoke(job);
      Object text =
          JAR.loadClass(PlanFormat.class.getName())
              .getMethod("write", plan.getClass())
              .invoke(null, plan);
      return PlanFormat.read((String) text, TableSource.NONE);
    }
  }

  private static void succeed(Object... arguments) throws ReflectiveOperationException {
    Result result = call(arguments);
    assertThat(result.status()).as(result.output()).isZero();
  }

  private static ClassLoader jar() {
    Path jar = Build.root().resolve("bundles/org.counterweight.cli/target/counterweight.jar");
    assertThat(jar).exists();
    try {
      return new URLClassLoader(
          new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }
}
