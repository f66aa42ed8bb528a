package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.counterweight.core.table.InputException;

/** Knows a file by its first bytes, whatever its name, and unpacks it if it is gzipped. */
final class Packing {
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0",
          "an old Excel workbook (.xls), or one with a password",
          "$FL2@",
          "an SPSS file",
          "$FL3@",
          "an SPSS file",
          "<stata_dta>",
          "a Stata file",
          "\0".repeat(12) + "\u00c2\u00ea",
          "a SAS file",
          "PAR1\u0015",
          "a Parquet file",
          "%PDF-",
          "a PDF document",
          "{\\rtf",
          "a Rich Text document",
          "BZh91AY",
          "packed with bzip2",
          "\u00fd7zXZ",
          "packed with xz");

  private Packing() {}

  static boolean isZip(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (Bytes bytes = Bytes.open(file)) {
      return head(bytes).startsWith("PK\u0003\u0004");
    }
  }

  /** The content of a file or a pipe, unpacked. Refuses formats that are known not to be text. */
  static Bytes open(Path file) throws IOException {
    Bytes bytes = Files.isRegularFile(file) ? Bytes.open(file) : drain(file);
    if (head(bytes).startsWith("\u001f\u008b")) {
      try (Bytes packed = bytes) {
        bytes = Bytes.temporary(out -> gunzip(packed, out));
      }
    }
    String head = head(bytes);
    for (Map.Entry<String, String> format : FOREIGN.entrySet()) {
      if (head.startsWith(format.getKey())) {
        bytes.close();
        throw new InputException(
            "the file is " + format.getValue() + ". Save it as plain text, CSV or .xlsx.");
      }
    }
    return bytes;
  }

  /** Copies and counts, and refuses more than the limit. */
  static long copy(InputStream in, OutputStream out, long limit) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      total += count;
      if (total > limit) {
        throw new InputException(
            ("the file unpacks to more than its limit, which is %d times its size and at most %d"
                    + " GB. If it is sound, save it as plain CSV.")
                .formatted(FileLimits.PACKING_RATIO, FileLimits.UNPACKED_BYTES / 1_000_000_000));
      }
      out.write(buffer, 0, count);
    }
    return total;
  }

  private static Bytes drain(Path pipe) throws IOException {
    try (InputStream in = Files.newInputStream(pipe)) {
      return Bytes.temporary(out -> copy(in, out, FileLimits.UNPACKED_BYTES));
    }
  }

  private static void gunzip(Bytes packed, OutputStream out) throws IOException {
    try (InputStream in = new GZIPInputStream(packed.stream(), 1 << 16)) {
      copy(in, out, FileLimits.unpacked(packed.size()));
    } catch (ZipException | EOFException e) {
      throw new InputException("the gzip file is damaged or cut short. Copy or pack it again.", e);
    }
  }

  private static String head(Bytes bytes) throws IOException {
    return new String(bytes.read(0, 16), ISO_8859_1);
  }
}
