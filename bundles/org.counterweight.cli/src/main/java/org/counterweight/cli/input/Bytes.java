package org.counterweight.cli.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/** A stretch of an open file, which several threads can read at any place. */
final class Bytes implements Closeable {
  /** Fills a temporary file. */
  @FunctionalInterface
  interface Filler {
    void fill(OutputStream out) throws IOException;
  }

  private final FileChannel channel;
  private final long start;
  private final long size;

  private Bytes(FileChannel channel, long start, long size) {
    this.channel = channel;
    this.start = start;
    this.size = size;
  }

  static Bytes open(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file);
    return new Bytes(channel, 0, channel.size());
  }

  /** A private temporary file, which the system removes even if the process is killed. */
  static Bytes temporary(Filler filler) throws IOException {
    FileChannel channel =
        FileChannel.open(
            Files.createTempFile("counterweight", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      filler.fill(Channels.newOutputStream(channel));
      return new Bytes(channel, 0, channel.size());
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  long size() {
    return size;
  }

  /** A part of the same open file. */
  Bytes slice(long from, long to) {
    return new Bytes(channel, start + from, to - from);
  }

  /** Reads as many bytes as there are, up to the length, and returns their count. */
  int read(long position, byte[] into, int offset, int length) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.wrap(into, offset, (int) Math.max(0, Math.min(length, size - position)));
    int count = 0;
    while (buffer.hasRemaining() && channel.read(buffer, start + position + count) >= 0) {
      count = buffer.position() - offset;
    }
    return count;
  }

  byte[] read(long position, int length) throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(length, size - position))];
    int count = read(position, bytes, 0, bytes.length);
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }

  /** The bytes from their start. Closing the stream leaves the file open. */
  InputStream stream() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = Bytes.this.read(position, into, offset, length);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
      }

      @Override
      public int available() {
        return (int) Math.min(Integer.MAX_VALUE, size - position);
      }
    };
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
