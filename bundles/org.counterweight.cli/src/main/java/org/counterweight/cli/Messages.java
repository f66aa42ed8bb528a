package org.counterweight.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.counterweight.core.step.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Standard error: warnings and, on a terminal, a progress bar for work that takes a while. */
public final class Messages implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int TICKS = 100;

  private final PrintWriter err;
  private final boolean terminal;
  private final long firstShown;
  private @Nullable ProgressBar bar;
  private String task = "";
  private boolean drawn;
  private boolean closed;

  /** No bar is shown before the delay has passed. */
  Messages(PrintWriter err, boolean terminal, Duration delay) {
    this.firstShown = System.nanoTime() + delay.toNanos();
    this.err = err;
    this.terminal = terminal;
  }

  /** The launcher knows whether standard error is a terminal; Java 17 can only guess. */
  public static Messages of(CommandSpec command) {
    String told = System.getProperty("counterweight.terminal");
    return new Messages(
        command.commandLine().getErr(),
        told == null ? hasTerminal() : Boolean.parseBoolean(told),
        Duration.ofSeconds(1));
  }

  public synchronized void warn(String warning) {
    erase();
    err.println("Warning: " + printable(warning));
  }

  /** The progress of one task, for the thread that runs the command. */
  Progress task(String name) {
    return terminal ? fraction -> show(name, fraction) : Progress.NONE;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      erase();
    }
    endBar();
  }

  /** Text from a file must not steer the terminal. */
  static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, Character.isWhitespace(safe.charAt(i)) ? ' ' : '?');
      }
    }
    return safe.toString();
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no isTerminal to call directly.
  private static boolean hasTerminal() {
    Object console = System.console();
    try {
      // From Java 22 on, there can be a console without a terminal.
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  private void show(String name, double fraction) {
    if (System.nanoTime() - firstShown < 0) {
      return;
    }
    if (bar == null || !name.equals(task)) {
      endBar();
      task = name;
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(TICKS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .hideEta()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(Math.round(fraction * TICKS));
  }

  private void endBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  private synchronized void draw(String line) {
    if (!closed && !line.isBlank()) {
      err.print("\r" + line);
      err.flush();
      drawn = true;
    }
  }

  private void erase() {
    if (drawn) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
      drawn = false;
    }
  }
}
