package org.counterweight.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** The list of the files that a run wrote, by which the next run knows them from the user's own. */
final class Manifest {
  static final String NAME = ".counterweight-files";

  /** Of a larger file, the size and this much of the start tell whether it was edited. */
  private static final int CHECKED_BYTES = 1 << 22;

  private Manifest() {}

  static void write(Path folder, List<String> names) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String name : names) {
      text.append(fingerprint(folder.resolve(name))).append(' ').append(name).append('\n');
    }
    Files.writeString(folder.resolve(NAME), text);
  }

  /** Each listed name with its fingerprint. Empty if there is no list. */
  static Map<String, String> read(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    if (Files.isRegularFile(folder.resolve(NAME))) {
      for (String line :
          new String(Files.readAllBytes(folder.resolve(NAME)), UTF_8).lines().toList()) {
        // Only names such as a run gives, so that a damaged list reaches nothing outside the
        // folder.
        if (line.matches("\\S+ [\\p{L}\\p{N}][\\p{L}\\p{N}_. -]*")) {
          files.put(line.substring(line.indexOf(' ') + 1), line.substring(0, line.indexOf(' ')));
        }
      }
    }
    return files;
  }

  static String fingerprint(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      CRC32C checksum = new CRC32C();
      checksum.update(in.readNBytes(CHECKED_BYTES));
      return Files.size(file) + ":" + Long.toHexString(checksum.getValue());
    }
  }
}
