package org.counterweight.cli.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.counterweight.core.table.InputException;

/** The folder of a run's results. They appear in it together, and replace the last run's. */
public final class ResultFolder implements Closeable {
  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> created;
  private final Staging staging;
  private final Thread onInterrupt = new Thread(this::abandon);
  private boolean closed;

  private ResultFolder(Path folder, List<Path> inputs, List<Path> created, Staging staging) {
    this.folder = folder;
    this.inputs = inputs;
    this.created = created;
    this.staging = staging;
  }

  /** Claims the folder for files of these names. Refuses it if one would replace an input. */
  public static ResultFolder open(Path folder, List<String> names, List<Path> inputs)
      throws IOException {
    List<Path> created = new ArrayList<>();
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, NOFOLLOW_LINKS) && existing.getParent() != null) {
      created.add(existing);
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new InputException(existing + " is not a folder. Give --out a folder.");
    }
    if (!Files.isWritable(existing)) {
      throw new InputException(
          "the folder " + existing + " may not be written to. Give --out another one.");
    }
    Files.createDirectories(folder);
    ResultFolder results = new ResultFolder(folder, inputs, created, Staging.open(folder));
    Runtime.getRuntime().addShutdownHook(results.onInterrupt);
    try {
      results.checkTargets(names);
    } catch (IOException | InputException e) {
      results.close();
      throw e;
    }
    return results;
  }

  /** Where to write the file of this name. It stays out of sight until {@link #publish}. */
  public Path file(String name) {
    return staging.file(name);
  }

  /** Puts the new files in place of the earlier run's, and returns their names. */
  public synchronized List<String> publish(Consumer<String> warn) throws IOException {
    if (closed) {
      throw new IOException("the run was interrupted");
    }
    List<String> names = staging.names();
    checkTargets(names);
    List<String> stale = new ArrayList<>();
    for (Map.Entry<String, String> earlier : Manifest.read(folder).entrySet()) {
      Path file = folder.resolve(earlier.getKey());
      if (!names.contains(earlier.getKey()) && Files.exists(file) && !isInput(file)) {
        if (Manifest.fingerprint(file).equals(earlier.getValue())) {
          stale.add(earlier.getKey());
        } else {
          warn.accept(file + " is from an earlier run. It was edited since, so it is kept.");
        }
      }
    }
    Manifest.write(staging.file(""), names);
    staging.publish(stale);
    created.clear();
    return names;
  }

  /** Removes all that was not published, and the folder too if it was made for nothing. */
  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException e) {
      // The process is ending, and the hook does the work.
      return;
    }
    discard();
  }

  private synchronized void discard() throws IOException {
    if (!closed) {
      closed = true;
      staging.close();
      for (Path made : created) {
        // Removes nothing unless the folder is empty.
        var unused = made.toFile().delete();
      }
    }
  }

  /** On Ctrl+C. Being synchronised, it lets a publication that has begun come to its end. */
  private void abandon() {
    try {
      discard();
    } catch (IOException e) {
      // The next run clears away what is left.
    }
  }

  private void checkTargets(List<String> names) throws IOException {
    for (String name : names) {
      Path target = folder.resolve(name);
      if (isInput(target)) {
        throw new InputException(
            "the results would overwrite the input " + target + ". Give --out another folder.");
      }
      if (Files.isDirectory(target)) {
        throw new InputException(
            target
                + " is a folder, where a result belongs. Move it, or give --out another folder.");
      }
    }
  }

  private boolean isInput(Path file) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        return true;
      }
    }
    return false;
  }
}
