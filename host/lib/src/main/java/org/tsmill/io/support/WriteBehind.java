package org.tsmill.io.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;

/** A stream to a file. Once that proves large, it is buffered and written on a second thread. */
final class WriteBehind extends OutputStream {
  private static final int BUFFER_SIZE = 256 << 10;
  private static final int SMALL_FILE = 2 << 20;

  private final WritableByteChannel file;
  private final WriterThread writer = new WriterThread();
  private @Nullable ByteBuffer buffer;
  private int unbuffered;

  WriteBehind(WritableByteChannel file) {
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    if (buffer == null) {
      done = Math.min(length, SMALL_FILE - unbuffered);
      writeOut(ByteBuffer.wrap(bytes, offset, done));
      unbuffered += done;
      if (done == length) {
        return;
      }
      buffer = WriterThread.directBuffer(BUFFER_SIZE);
    }
    while (done < length) {
      if (!buffer.hasRemaining()) {
        buffer = writer.exchange(buffer, this::writeOut);
      }
      int count = Math.min(length - done, buffer.remaining());
      buffer.put(bytes, offset + done, count);
      done += count;
    }
  }

  /** Returns once all is written. */
  @Override
  public void flush() throws IOException {
    if (buffer != null) {
      buffer = writer.exchange(buffer, this::writeOut);
      writer.drain();
    }
  }

  /** Drops what was not flushed. */
  @Override
  public void close() throws IOException {
    writer.close();
    file.close();
  }

  private void writeOut(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }
}
