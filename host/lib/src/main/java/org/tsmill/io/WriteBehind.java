package org.tsmill.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Buffers a file and writes it on a second thread, since the kernel's share of a large job is about
 * as long as ours. The first bytes are written directly, so a small file costs no thread or buffer.
 */
final class WriteBehind extends OutputStream {
  private static final int BUFFER_SIZE = 512 << 10;
  private static final int BUFFERS = 6;
  private static final int DIRECT_BYTES = 4 << 20;

  private final WritableByteChannel file;
  private final ExecutorService writer = Executors.newSingleThreadExecutor(WriteBehind::daemon);
  private final Queue<Future<ByteBuffer>> writing = new ArrayDeque<>();
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private long directBytes;

  WriteBehind(WritableByteChannel file) {
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (directBytes < DIRECT_BYTES) {
      directBytes += length;
      writeOut(ByteBuffer.wrap(bytes, offset, length));
      return;
    }
    for (int done = 0; done < length; ) {
      if (!buffer.hasRemaining()) {
        handOver();
        buffer = writing.size() < BUFFERS ? ByteBuffer.allocateDirect(BUFFER_SIZE) : awaitOldest();
      }
      int count = Math.min(length - done, buffer.remaining());
      buffer.put(bytes, offset + done, count);
      done += count;
    }
  }

  /** Returns once all is written. */
  @Override
  public void flush() throws IOException {
    handOver();
    while (!writing.isEmpty()) {
      awaitOldest();
    }
  }

  /** Drops what was not flushed. */
  @Override
  public void close() throws IOException {
    writer.shutdownNow();
    file.close();
  }

  private void handOver() {
    ByteBuffer full = buffer.flip();
    buffer = ByteBuffer.allocate(0);
    if (full.hasRemaining()) {
      writing.add(writer.submit(() -> writeOut(full)));
    }
  }

  private ByteBuffer writeOut(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
    return bytes.clear();
  }

  private ByteBuffer awaitOldest() throws IOException {
    try {
      return writing.remove().get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "write-behind");
    thread.setDaemon(true);
    return thread;
  }
}
