package org.counterweight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CompletionException;
import org.counterweight.core.table.InputException;

/** Turns whatever stopped a command into one message and an exit status. */
final class Failure {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  private static final long MEBIBYTE = 1 << 20;

  private Failure() {}

  static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return report(failure.getCause(), err);
    }
    err.println("Error: " + Messages.printable(message(failure)));
    if (System.getenv("COUNTERWEIGHT_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    return failure instanceof InputException ? BAD_INPUT : OTHER;
  }

  private static String message(Throwable failure) {
    if (failure instanceof InputException fault) {
      return fault.getMessage();
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return outOfMemory(
            Runtime.getRuntime().maxMemory(),
            failure instanceof MemoryShortage shortage ? shortage.needed() : 0);
      }
    }
    if (failure instanceof UncheckedIOException
        && failure.getCause() instanceof IOException fault) {
      return fileFault(fault);
    }
    if (failure instanceof IOException fault) {
      return fileFault(fault);
    }
    return "Counterweight itself failed ("
        + failure
        + "). Earlier results are untouched. Please report this, with the details that it prints"
        + " when the environment variable COUNTERWEIGHT_DEBUG is set.";
  }

  private static String outOfMemory(long had, long needed) {
    long gibibytes = (Math.max(2 * had, needed) - 1) / (1024 * MEBIBYTE) + 1;
    return ("out of memory: Java had %d MB. Give it %d GB, by setting the environment variable"
            + " JAVA_OPTS=-Xmx%dg for the launcher, or with 'java -Xmx%dg -jar counterweight.jar'."
            + " Earlier results are untouched.")
        .formatted(had / MEBIBYTE, gibibytes, gibibytes, gibibytes);
  }

  private static String fileFault(IOException fault) {
    String reason =
        fault instanceof AccessDeniedException
            ? "no permission for " + fault.getMessage()
            : fault instanceof NoSuchFileException
                ? "there is no " + fault.getMessage()
                : String.valueOf(fault.getMessage());
    return "a file could not be read or written ("
        + reason
        + "). Check the free disk space and the permissions, for the results and in "
        + System.getProperty("java.io.tmpdir")
        + ", and close any program that has a result open. Earlier results are untouched.";
  }
}
