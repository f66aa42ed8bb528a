package org.counterweight.cli.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.table.InputException;

/**
 * A hidden folder inside the results folder, in which one run at a time writes its files.
 *
 * <p>Publishing only renames: first the earlier files into {@code old}, then the new ones out of
 * {@code new}, so files of two runs never stand side by side. While the file {@code publishing}
 * lists the new names, the renames can be undone: by this run if one fails, or by the next if this
 * one is killed among them.
 */
final class Staging implements Closeable {
  static final String NAME = ".counterweight-work";

  private final Path folder;
  private final Path root;
  private final Path fresh;
  private final Path old;
  private final Path journal;
  private final FileChannel lock;

  private Staging(Path folder, Path root, FileChannel lock) {
    this.folder = folder;
    this.root = root;
    this.fresh = root.resolve("new");
    this.old = root.resolve("old");
    this.journal = root.resolve("publishing");
    this.lock = lock;
  }

  static Staging open(Path folder) throws IOException {
    Path root = Files.createDirectories(folder.resolve(NAME));
    FileChannel lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!acquire(lock)) {
        throw new InputException(
            "another run is writing to " + folder + ". Wait for it, or give --out another folder.");
      }
      Staging staging = new Staging(folder, root, lock);
      staging.clear();
      Files.createDirectory(staging.fresh);
      Files.createDirectory(staging.old);
      return staging;
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
  }

  private static boolean acquire(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some network drives have no locks, and must still be usable.
      return true;
    }
  }

  Path file(String name) {
    return fresh.resolve(name);
  }

  List<String> names() throws IOException {
    return list(fresh);
  }

  /** Moves the written files into the results folder, and the stale ones out. */
  void publish(List<String> stale) throws IOException {
    List<String> names = names();
    List<String> leaving = new ArrayList<>(names);
    leaving.addAll(stale);
    Files.move(Files.write(root.resolve("draft"), names), journal, ATOMIC_MOVE);
    for (String name : leaving) {
      if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
        Files.move(folder.resolve(name), old.resolve(name), ATOMIC_MOVE);
      }
    }
    for (String name : names) {
      Files.move(fresh.resolve(name), folder.resolve(name), ATOMIC_MOVE);
    }
    Files.delete(journal);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      clear();
    }
    // These fail only if the next run has begun, which is then the one to remove them.
    var unused = root.resolve("lock").toFile().delete() && root.toFile().delete();
  }

  /** Undoes a publication that did not end, and deletes all that was not published. */
  private void clear() throws IOException {
    if (Files.exists(journal)) {
      List<String> present = list(folder);
      for (String name : Files.readAllLines(journal)) {
        if (present.contains(name) && !Files.exists(fresh.resolve(name))) {
          Files.move(folder.resolve(name), fresh.resolve(name), ATOMIC_MOVE);
        }
      }
      for (String name : list(old)) {
        Files.move(old.resolve(name), folder.resolve(name), ATOMIC_MOVE);
      }
      Files.delete(journal);
    }
    for (Path part : List.of(fresh, old)) {
      for (String name : list(part)) {
        Files.delete(part.resolve(name));
      }
      Files.deleteIfExists(part);
    }
    Files.deleteIfExists(root.resolve("draft"));
  }

  private static List<String> list(Path part) throws IOException {
    if (!Files.isDirectory(part)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(part)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }
}
