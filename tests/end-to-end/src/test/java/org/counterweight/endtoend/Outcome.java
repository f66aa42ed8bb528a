package org.counterweight.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.counterweight.cli.Main;

/** How a command ended. */
record Outcome(int status, String out, String err) {
  static final Path PROJECT = Path.of("../..").toAbsolutePath().normalize();

  /** Runs the command line in this process. */
  static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts an exit status, and a message without a stack trace, which it returns. */
  String failedWith(int expected) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).contains("Error: ").doesNotContainPattern("(?m)^\\s+at [\\w.$]+\\(");
    assertThat(out).isEmpty();
    return err;
  }
}
