package org.tsmill.io.net.udp;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bytes that have arrived and are not yet read. Whoever fills it never waits. */
final class ReceiveBuffer {
  /** The memory that a piece takes besides its bytes. */
  private static final int OVERHEAD = 96;

  private final int capacity;
  private final Queue<ByteBuffer> pieces = new ArrayDeque<>();
  private int held;
  private long lastHeard = System.nanoTime();
  private boolean ended;
  private @Nullable IOException failure;

  ReceiveBuffer(int capacity) {
    this.capacity = capacity;
  }

  /** Returns false if there is no room. */
  synchronized boolean offer(ByteBuffer piece) {
    if (held + piece.remaining() + (long) OVERHEAD * pieces.size() > capacity) {
      return false;
    }
    if (piece.hasRemaining()) {
      // A copy leaves out whatever else the datagram holds, which would not be counted.
      pieces.add(ByteBuffer.allocate(piece.remaining()).put(piece.duplicate()).flip());
      held += piece.remaining();
      notifyAll();
    }
    return true;
  }

  /** The sender is alive, even if its bytes are held up by a gap. */
  synchronized void hear() {
    lastHeard = System.nanoTime();
  }

  synchronized void end(@Nullable IOException cause) {
    ended = true;
    failure = cause;
    notifyAll();
  }

  synchronized int available() {
    return held;
  }

  /** Returns -1 at the end, and 0 once it has waited through {@code patience} ns of silence. */
  synchronized int take(byte[] bytes, int offset, int length, long patience) throws IOException {
    long start = System.nanoTime();
    while (held == 0 && !ended) {
      long now = System.nanoTime();
      long left = patience - Math.min(now - start, now - lastHeard);
      if (left <= 0) {
        return 0;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for a datagram");
      }
    }
    if (held == 0 && failure != null) {
      throw failure;
    }
    int total = Math.min(length, held);
    for (int done = 0; done < total; ) {
      ByteBuffer piece = pieces.element();
      int count = Math.min(total - done, piece.remaining());
      piece.get(bytes, offset + done, count);
      done += count;
      if (!piece.hasRemaining()) {
        pieces.remove();
      }
    }
    held -= total;
    return total == 0 ? -1 : total;
  }
}
