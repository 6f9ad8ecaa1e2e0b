package org.tsmill.io.support;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Writes buffers of one size on a second thread, so that filling them and using them overlap. After
 * a write has failed no other is made, and each later call throws that failure.
 */
public final class WriterThread implements Closeable {
  /** Enough for one side to go on while the JIT has taken the other's core. */
  private static final int MOST_PENDING = 48;

  /** Waking a thread is costly, so each side is woken for several buffers. */
  private static final int WORTH_WAKING = 4;

  private static final int PAGE = 4096;

  /** Takes all the bytes of a buffer. */
  public interface Sink {
    void write(ByteBuffer bytes) throws IOException;
  }

  private record Write(ByteBuffer bytes, Sink sink) {}

  /** The first is being written. */
  private final ArrayDeque<Write> pending = new ArrayDeque<>();

  private final ArrayDeque<ByteBuffer> empty = new ArrayDeque<>();
  private @Nullable Thread thread;
  private @Nullable Throwable failure;
  private int awaitedSize = -1;
  private boolean closed;

  /** The thread starts with the first buffer. */
  public WriterThread() {}

  /** A buffer of whole pages that starts on one, which the kernel copies a tenth faster. */
  public static ByteBuffer directBuffer(int size) {
    return ByteBuffer.allocateDirect(size + PAGE).alignedSlice(PAGE).slice(0, size);
  }

  /** Takes a filled buffer for {@code sink}, and returns an empty one like it. */
  public synchronized ByteBuffer exchange(ByteBuffer filled, Sink sink) throws IOException {
    throwAnyFailure();
    pending.add(new Write(filled.flip(), sink));
    if (thread == null) {
      thread = new Thread(this::work, "tsmill-writer");
      thread.start();
    } else if (pending.size() == WORTH_WAKING) {
      notifyAll();
    }
    if (pending.size() == MOST_PENDING) {
      awaitAtMost(MOST_PENDING - WORTH_WAKING);
    }
    if (!empty.isEmpty()) {
      return empty.pop();
    }
    int size = filled.capacity();
    return filled.isDirect() ? directBuffer(size) : ByteBuffer.allocate(size);
  }

  /** Returns once all is written. */
  public synchronized void drain() throws IOException {
    notifyAll();
    awaitAtMost(0);
  }

  /** Drops what is pending, and returns once no sink is in use. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    notifyAll();
    while (thread != null) {
      pause();
    }
  }

  private void awaitAtMost(int size) throws IOException {
    awaitedSize = size;
    while (pending.size() > size && failure == null) {
      pause();
    }
    awaitedSize = -1;
    throwAnyFailure();
  }

  private void throwAnyFailure() throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException bug) {
      throw bug;
    } else if (failure instanceof Error error) {
      throw error;
    }
  }

  private void work() {
    Throwable cause = null;
    try {
      for (Write write = next(); write != null; write = next()) {
        write.sink().write(write.bytes());
        finish();
      }
    } catch (IOException | RuntimeException | Error e) {
      cause = e;
    }
    synchronized (this) {
      failure = cause != null ? cause : new IOException("the writer is closed");
      thread = null;
      notifyAll();
    }
  }

  private synchronized @Nullable Write next() throws IOException {
    while (pending.isEmpty() && !closed) {
      pause();
    }
    return closed ? null : pending.element();
  }

  private synchronized void finish() {
    empty.push(pending.remove().bytes().clear());
    if (pending.size() == awaitedSize) {
      notifyAll();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller has the loop
  private void pause() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while writing");
    }
  }
}
