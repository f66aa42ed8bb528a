package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/** Finds how a text is encoded, and gives it as UTF-8 without a byte-order mark. */
final class Encoding {
  private static final int BUFFER = 1 << 16;
  private static final byte DOS_END_OF_FILE = 0x1a;

  /** Where the first byte that is not UTF-8 lies, or -1, and how the rest of the text looks. */
  private record Survey(long firstInvalid, boolean hasUtf8) {}

  private Encoding() {}

  /**
   * Takes over the bytes. A byte-order mark comes first, then the stated encoding.
   *
   * @param remedy how the user can settle the encoding
   */
  static Bytes toUtf8(Bytes bytes, @Nullable Charset stated, String remedy, Consumer<String> warn)
      throws IOException {
    try {
      Charset marked = marked(new String(bytes.read(0, 4), ISO_8859_1));
      Charset known = marked != null ? marked : stated != null ? stated : wide(bytes.read(0, 400));
      Bytes text = known == null || known.equals(UTF_8) ? bytes : recode(bytes, known, remedy);
      Survey survey = survey(text);
      if (survey.firstInvalid() >= 0) {
        text = legacy(text, survey, known != null, remedy, warn);
      }
      return trimmed(text);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  private static @Nullable Charset marked(String head) {
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return head.charAt(0) == '\u00ff' ? UTF_16LE : UTF_16BE;
    }
    return head.startsWith("\u00ef\u00bb\u00bf") ? UTF_8 : null;
  }

  /** UTF-16 without a mark shows by a zero in every other byte of digits and separators. */
  private static @Nullable Charset wide(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most <= head.length / 8 || Math.min(zeros[0], zeros[1]) > most / 8) {
      return null;
    }
    return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
  }

  private static Bytes legacy(
      Bytes text, Survey survey, boolean saidToBeUtf8, String remedy, Consumer<String> warn)
      throws IOException {
    long line = lineAt(text, survey.firstInvalid());
    if (saidToBeUtf8 || survey.hasUtf8()) {
      throw new InputException(
          "line %d is not UTF-8, though the file %s. It mixes encodings, or has another one. %s"
              .formatted(line, saidToBeUtf8 ? "is said to be" : "has UTF-8 elsewhere", remedy));
    }
    Charset western = Charset.forName("windows-1252");
    String word = wordAt(text, survey.firstInvalid(), western);
    // Western words have an accent here and there. Other scripts turn into nothing else.
    if (word.matches("(?s).*\\P{ASCII}{4}.*")) {
      throw new InputException(
          "the text on line %d is in neither UTF-8 nor Windows-1252. %s".formatted(line, remedy));
    }
    warn.accept(
        "the text is not UTF-8, and was read as Windows-1252: line %d has %s. Is that garbled? %s"
            .formatted(line, Wording.quote(word), remedy));
    return recode(text, western, remedy);
  }

  private static Bytes recode(Bytes bytes, Charset charset, String remedy) throws IOException {
    try (bytes;
        Reader in = new InputStreamReader(bytes.stream(), charset.newDecoder())) {
      return Bytes.temporary(out -> transfer(in, out));
    } catch (CharacterCodingException e) {
      throw new InputException(
          "the text is not valid " + charset.name() + ", or is cut short. " + remedy, e);
    }
  }

  private static void transfer(Reader in, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, UTF_8);
    in.transferTo(writer);
    writer.flush();
  }

  /** Reads the whole text, since its only accent may be on the last line. */
  private static Survey survey(Bytes text) throws IOException {
    byte[] buffer = new byte[BUFFER];
    long[] words = new long[BUFFER / Long.BYTES];
    CharBuffer chars = CharBuffer.allocate(BUFFER);
    CharsetDecoder decoder = UTF_8.newDecoder();
    long firstInvalid = -1;
    boolean hasUtf8 = false;
    long position = 0;
    while (position < text.size()) {
      int count = text.read(position, buffer, 0, BUFFER);
      if (count == 0) {
        break;
      }
      if (count == BUFFER && isAscii(buffer, words)) {
        position += count;
        continue;
      }
      int zero = new String(buffer, 0, count, ISO_8859_1).indexOf(0);
      if (zero >= 0) {
        throw new InputException(
            "line %d holds a zero byte, so the file is damaged or is not text. Save it again as CSV or .xlsx."
                .formatted(lineAt(text, position + zero)));
      }
      ByteBuffer in = ByteBuffer.wrap(buffer, 0, count);
      CoderResult result;
      do {
        int from = in.position();
        result = decoder.decode(in, chars.clear(), count < BUFFER);
        hasUtf8 |= chars.position() < in.position() - from;
        if (result.isError()) {
          firstInvalid = firstInvalid < 0 ? position + in.position() : firstInvalid;
          in.position(in.position() + result.length());
        }
      } while (result.isError());
      position += in.position();
      decoder.reset();
    }
    return new Survey(firstInvalid, hasUtf8);
  }

  /** Whether all bytes lie from 1 to 127. Taking 1 from a zero byte sets its high bit. */
  private static boolean isAscii(byte[] buffer, long[] words) {

    ByteBuffer.wrap(buffer).order(ByteOrder.nativeOrder()).asLongBuffer().get(words);
    long bits = 0;
    for (long word : words) {
      bits |= word | (word - 0x0101010101010101L);
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  private static Bytes trimmed(Bytes text) throws IOException {
    long from = 0;
    while (new String(text.read(from, 3), UTF_8).equals("\ufeff")) {
      from += 3;
    }
    long size = text.size();
    boolean dos = size > from && text.read(size - 1, 1)[0] == DOS_END_OF_FILE;
    return text.slice(from, dos ? size - 1 : size);
  }

  private static long lineAt(Bytes text, long position) throws IOException {
    long line = 1;
    byte previous = 0;
    byte[] buffer = new byte[BUFFER];
    try (InputStream in = text.slice(0, position).stream()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          line += buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r') ? 1 : 0;
          previous = buffer[i];
        }
      }
    }
    return line;
  }

  private static String wordAt(Bytes text, long position, Charset charset) throws IOException {
    int before = (int) Math.min(20, position);
    String around = new String(text.read(position - before, before + 20), charset);
    return around.substring(0, before).replaceFirst("(?s).*[,;\t|\"\r\n]", "")
        + around.substring(before).replaceFirst("(?s)[,;\t|\"\r\n].*", "");
  }
}
