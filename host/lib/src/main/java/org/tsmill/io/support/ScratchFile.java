package org.tsmill.io.support;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** A temporary file that is gone once it is closed, or the process ends in any way. */
public final class ScratchFile implements Closeable {
  private final FileChannel channel;

  public ScratchFile() throws IOException {
    try {
      channel =
          FileChannel.open(Files.createTempFile("tsmill", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void append(ByteBuffer bytes) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** {@code length} bytes, or as many as there are. */
  public ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    int count = 0;
    while (bytes.hasRemaining() && count >= 0) {
      count = channel.read(bytes, position + bytes.position());
    }
    return bytes.flip();
  }

  /** Reads the file from its start. Closing the stream leaves the file open. */
  public InputStream stream() {
    return new BulkInput() {
      private long position;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = channel.read(ByteBuffer.wrap(bytes, offset, length), position);
        position += Math.max(count, 0);
        return count;
      }
    };
  }

  private static IOException failure(IOException cause) {
    return new IOException(
        "cannot write a temporary file in "
            + System.getProperty("java.io.tmpdir")
            + " (java.io.tmpdir): "
            + Failures.reason(cause),
        cause);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
