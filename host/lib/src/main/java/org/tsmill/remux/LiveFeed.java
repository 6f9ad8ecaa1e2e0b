package org.tsmill.remux;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Receiver;

/**
 * Notes when a live input's bytes arrive, on a thread of its own, whatever the job is busy with.
 */
final class LiveFeed implements Feed {
  /** Bytes that come within this time make one chunk, since each costs a turn on the demux. */
  private static final long GATHERING_NANOS = 5_000_000;

  /** Beyond these, the source's own buffer fills and counts the overrun. */
  private static final int MAX_CHUNKS = 2048;

  private static final Chunk END = new Chunk(new byte[0], -1, 0);

  private final InputStream stream;
  private final Wall wall;
  private final BlockingQueue<Chunk> chunks = new LinkedBlockingQueue<>(MAX_CHUNKS);
  private final Thread listener = new Thread(this::listen, "live input");
  private volatile @Nullable IOException failure;

  LiveFeed(InputStream stream, Wall wall) {
    this.stream = stream;
    this.wall = wall;
    listener.setDaemon(true);
    listener.start();
  }

  private void listen() {
    byte[] buffer = new byte[Receiver.READ_SIZE];
    try {
      try {
        for (int count; (count = stream.read(buffer, 0, buffer.length)) >= 0; ) {
          chunks.put(new Chunk(Arrays.copyOf(buffer, count), count, wall.now()));
          LockSupport.parkNanos(count < buffer.length ? GATHERING_NANOS : 0);
        }
      } catch (IOException e) {
        failure = e;
      }
      chunks.put(END);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public @Nullable Chunk next() throws IOException {
    try {
      Chunk chunk = chunks.take();
      if (chunk.length() < 0 && failure != null) {
        throw failure;
      }
      return chunk.length() < 0 ? null : chunk;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was interrupted");
    }
  }

  @Override
  public boolean isIdle() {
    return chunks.isEmpty();
  }

  @Override
  public void close() throws IOException {
    listener.interrupt();
    stream.close();
  }
}
