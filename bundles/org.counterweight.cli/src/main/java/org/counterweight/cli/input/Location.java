package org.counterweight.cli.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;

/**
 * An input file that exists.
 *
 * @param sheet what followed {@code #} in the name, or empty
 */
record Location(Path path, String sheet) {
  /** Finds a file from a folder. A path written on Windows works everywhere. */
  static Location find(Path folder, String name) {
    try {
      int hash = name.lastIndexOf('#');
      Path whole = resolve(folder, name);
      Location location =
          hash > 0 && !Files.exists(whole)
              ? new Location(resolve(folder, name.substring(0, hash)), name.substring(hash + 1))
              : new Location(whole, "");
      location.check();
      return location;
    } catch (InvalidPathException e) {
      throw new InputException(
          Wording.quote(name) + " is not a path on this system (" + e.getReason() + "). Rename it.",
          e);
    }
  }

  /** As messages and the report name it: without its folders, which a shared page must not show. */
  String name() {
    return sheet.isEmpty() ? fileName() : fileName() + "#" + sheet;
  }

  String fileName() {
    return String.valueOf(path.getFileName());
  }

  private static Path resolve(Path folder, String name) {
    Path path = folder.resolve(name);
    return Files.exists(path) ? path : folder.resolve(name.replace('\\', '/'));
  }

  private void check() {
    if (!Files.exists(path)) {
      throw new InputException("there is no file " + path.toAbsolutePath() + ". " + hint());
    }
    if (Files.isDirectory(path)) {
      throw new InputException(path.toAbsolutePath() + " is a folder. Name a file in it.");
    }
    if (!Files.isReadable(path)) {
      throw new InputException(
          path.toAbsolutePath()
              + " may not be read. Check its permissions, and close a program that has it open.");
    }
  }

  private String hint() {
    String general = "Check the path: in a plan, it starts from the plan's folder.";
    try (Stream<Path> files = Files.list(path.toAbsolutePath().getParent())) {
      List<String> names =
          files.limit(1000).map(file -> String.valueOf(file.getFileName())).sorted().toList();
      String nearest =
          names.stream()
              .filter(other -> other.startsWith(fileName() + "."))
              .findFirst()
              .map(other -> "Did you mean " + Wording.quote(other) + "?")
              .orElseGet(() -> Names.suggest(fileName(), names));
      return nearest.startsWith("Did") ? nearest : general;
    } catch (IOException e) {
      return general;
    }
  }
}
