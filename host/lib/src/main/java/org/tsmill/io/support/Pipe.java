package org.tsmill.io.support;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;

/**
 * A source that can be read only once, emptied by a thread of its own. An encoder that writes to
 * several pipes would otherwise block on one while the mux waits for another.
 */
public final class Pipe extends WrappedSource implements Closeable {
  private static final int CHUNK_SIZE = 64 * 1024;

  /** The memory that a chunk takes besides its bytes. */
  private static final int CHUNK_OVERHEAD = 96;

  /** What all pipes together may read ahead. */
  private static final long READ_AHEAD = 64 << 20;

  private final Source source;
  private final @Nullable ScratchFile copy;
  private final long capacity;
  private final Thread reader = new Thread(this::fill, "pipe");
  private final Queue<ByteBuffer> chunks = new ArrayDeque<>();
  private long held;
  private boolean ended;
  private @Nullable IOException failure;

  private Pipe(Source source, @Nullable ScratchFile copy, long capacity) {
    super(source);
    this.source = source;
    this.copy = copy;
    this.capacity = capacity;
    reader.setDaemon(true);
  }

  /**
   * The same sources, fit to be read side by side.
   *
   * @param repeatable whether pipes are copied to scratch files, so that they can be opened again
   */
  public static List<Source> sideBySide(List<Source> given, boolean repeatable, Resources resources)
      throws IOException {
    long pipes = given.stream().filter(source -> source.file().isEmpty()).count();
    List<Source> sources = new ArrayList<>();
    for (Source source : given) {
      if (source.file().isPresent() || (pipes == 1 && !repeatable)) {
        sources.add(source);
      } else {
        ScratchFile copy = repeatable ? new ScratchFile() : null;
        sources.add(resources.own(new Pipe(source, copy, READ_AHEAD / pipes).started()));
      }
    }
    return sources;
  }

  private Pipe started() {
    reader.start();
    return this;
  }

  @Override
  public InputStream open() throws IOException {
    if (copy != null) {
      awaitChunk();
      return copy.stream();
    }
    return new BulkInput() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        return take(bytes, offset, length);
      }

      @Override
      public int available() {
        return heldBytes();
      }
    };
  }

  private void fill() {
    // Whatever else ends this thread must not pass for the end of the input.
    IOException problem = new IOException(name() + ": reading stopped before its end");
    byte[] buffer = new byte[CHUNK_SIZE];
    try (InputStream input = source.open()) {
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        if (copy == null) {
          put(Arrays.copyOf(buffer, count));
        } else {
          copy.append(ByteBuffer.wrap(buffer, 0, count));
        }
      }
      problem = null;
    } catch (IOException e) {
      problem = e;
    } finally {
      end(problem);
    }
  }

  private synchronized void put(byte[] chunk) throws InterruptedIOException {
    while (held + (long) CHUNK_OVERHEAD * chunks.size() >= capacity) {
      await();
    }
    chunks.add(ByteBuffer.wrap(chunk));
    held += chunk.length;
    notifyAll();
  }

  private synchronized int heldBytes() {
    return (int) held;
  }

  private synchronized void end(@Nullable IOException problem) {
    failure = problem;
    ended = true;
    notifyAll();
  }

  private synchronized int take(byte[] bytes, int offset, int length) throws IOException {
    if (!awaitChunk()) {
      return -1;
    }
    ByteBuffer chunk = chunks.element();
    int count = Math.min(length, chunk.remaining());
    chunk.get(bytes, offset, count);
    if (!chunk.hasRemaining()) {
      chunks.remove();
    }
    held -= count;
    notifyAll();
    return count;
  }

  /** Returns false at the end. */
  private synchronized boolean awaitChunk() throws IOException {
    while (chunks.isEmpty() && !ended) {
      await();
    }
    if (chunks.isEmpty() && failure != null) {
      throw failure;
    }
    return !chunks.isEmpty();
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private synchronized void await() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(name() + ": reading was interrupted");
    }
  }

  @Override
  public void close() throws IOException {
    reader.interrupt();
    if (copy != null) {
      copy.close();
    }
  }
}
