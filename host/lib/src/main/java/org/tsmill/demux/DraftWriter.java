package org.tsmill.demux;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.tsmill.io.Draft;

/** Appends full buffers of one size to drafts on a second thread, while the input is read on. */
final class DraftWriter implements Closeable {
  private static final int MOST_PENDING = 8;

  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "tsmill-demux-writer"));
  private final ArrayDeque<Future<ByteBuffer>> pending = new ArrayDeque<>();

  /** Takes a full buffer, and returns an empty one. An earlier write's failure is thrown here. */
  ByteBuffer append(Draft draft, ByteBuffer full) throws IOException {
    Future<ByteBuffer> oldest = pending.peek();
    ByteBuffer empty =
        oldest != null && (oldest.isDone() || pending.size() == MOST_PENDING)
            ? awaitOldest()
            : ByteBuffer.allocate(full.capacity());
    pending.add(
        writer.submit(
            () -> {
              draft.append(full.flip());
              return full.clear();
            }));
    return empty;
  }

  void drain() throws IOException {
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
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  /** Drops what is pending. A write under way cannot bring a discarded draft back. */
  @Override
  public void close() {
    writer.shutdownNow();
  }
}
