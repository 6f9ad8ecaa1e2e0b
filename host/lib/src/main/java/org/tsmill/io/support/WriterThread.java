package org.tsmill.io.support;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Writes buffers of one size on a second thread, so that filling them and using them overlap. A
 * write's failure is thrown by a later call.
 */
public final class WriterThread implements Closeable {
  private static final int MOST_PENDING = 8;

  /** Takes all the bytes of a buffer. */
  public interface Sink {
    void write(ByteBuffer bytes) throws IOException;
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "tsmill-writer"));
  private final ArrayDeque<Future<ByteBuffer>> pending = new ArrayDeque<>();

  /** The thread starts with the first buffer. */
  public WriterThread() {}

  /** Takes a filled buffer for {@code sink}, and returns an empty one like it. */
  public ByteBuffer exchange(ByteBuffer filled, Sink sink) throws IOException {
    Future<ByteBuffer> oldest = pending.peek();
    ByteBuffer empty;
    if (oldest != null && (oldest.isDone() || pending.size() == MOST_PENDING)) {
      empty = awaitOldest();
    } else {
      int size = filled.capacity();
      empty = filled.isDirect() ? ByteBuffer.allocateDirect(size) : ByteBuffer.allocate(size);
    }
    pending.add(
        thread.submit(
            () -> {
              sink.write(filled.flip());
              return filled.clear();
            }));
    return empty;
  }

  /** Returns once all is written. */
  public void drain() throws IOException {
    while (!pending.isEmpty()) {
      awaitOldest();
    }
  }

  private ByteBuffer awaitOldest() throws IOException {
    try {
      return pending.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e);
    }
  }

  /** Drops what is pending. */
  @Override
  public void close() {
    thread.shutdownNow();
  }
}
