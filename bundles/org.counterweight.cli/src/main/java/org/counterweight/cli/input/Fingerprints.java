package org.counterweight.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.counterweight.core.report.Report;

/** The size and SHA-256 of each input file, by which a report says what it was made from. */
final class Fingerprints {
  private Fingerprints() {}

  /** Leaves out pipes, which cannot be read twice. */
  static List<Report.Input> of(List<Location> locations) {
    return locations.stream()
        .distinct()
        .filter(location -> Files.isRegularFile(location.path()))
        .map(Fingerprints::of)
        .toList();
  }

  private static Report.Input of(Location location) {
    try (InputStream in = Files.newInputStream(location.path())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[1 << 16];
      long size = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
        size += count;
      }
      return new Report.Input(location.name(), size, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
