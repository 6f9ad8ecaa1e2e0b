package org.tsmill.io.net.udp;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.net.rtp.Transmitter;

/** Datagrams that wait for their time, and the thread that sends them then. */
final class SendQueue {
  /** The writer waits once it is this far ahead, in nanoseconds of the stream or in bytes. */
  static final long MAX_AHEAD = 1_000_000_000;

  private static final int MAX_BYTES = 16 << 20;

  /** The longest that the sender goes without seeing that it is stopped. */
  private static final long LONGEST_PAUSE = 50_000_000;

  private record Entry(ByteBuffer payload, int size, long time, long ready) {}

  private final Transmitter transmitter;
  private final SendPace pace;
  private final SendClock ticker;

  /** The first is being sent. */
  private final Queue<Entry> entries = new ArrayDeque<>();

  private int bytes;
  private long newestTime;
  private boolean complete;
  private boolean ended;
  private volatile boolean stopped;
  private @Nullable IOException failure;

  SendQueue(Transmitter transmitter, SendPace pace, SendClock ticker) {
    this.transmitter = transmitter;
    this.pace = pace;
    this.ticker = ticker;
    Thread thread = new Thread(this::work, "tsmill-sender");
    thread.setDaemon(true);
    thread.start();
  }

  synchronized void put(ByteBuffer payload, long time) throws IOException {
    while (!ended && isFilledTo(100)) {
      await();
    }
    throwAnyFailure();
    if (!ended) {
      entries.add(new Entry(payload, payload.remaining(), time, ticker.now()));
      bytes += payload.remaining();
      newestTime = time;
      if (entries.size() == 1) {
        notifyAll();
      }
    }
  }

  /** Returns once all is sent. */
  synchronized void finish() throws IOException {
    complete = true;
    notifyAll();
    while (!ended) {
      await();
    }
    throwAnyFailure();
  }

  /** Drops what is not sent, and all that follows. */
  synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  boolean isStopped() {
    return stopped;
  }

  private boolean isFilledTo(int percent) {
    Entry oldest = entries.peek();
    return oldest != null
        && (bytes >= MAX_BYTES / 100 * percent
            || newestTime - oldest.time >= MAX_AHEAD / 100 * percent);
  }

  private void work() {
    // Whatever else ends this thread must not pass for success.
    IOException cause = new IOException("sending stopped before the end of the stream");
    try {
      for (Entry entry = next(); entry != null; entry = next()) {
        long departure = pace.departure(entry.time, entry.ready, ticker.now());
        for (long left; !stopped && (left = departure - ticker.now()) > 0; ) {
          ticker.pause(Math.min(left, LONGEST_PAUSE));
        }
        if (!stopped) {
          transmitter.send(entry.payload, entry.time);
        }
        remove();
      }
      transmitter.finish();
      cause = null;
    } catch (IOException e) {
      cause = e;
    } finally {
      end(cause);
    }
  }

  private synchronized @Nullable Entry next() throws InterruptedIOException {
    while (entries.isEmpty() && !complete && !stopped) {
      await();
    }
    return stopped ? null : entries.peek();
  }

  private synchronized void remove() {
    bytes -= entries.remove().size;
    if (!isFilledTo(90)) { // Waking the writer is costly, so it is woken for many datagrams.
      notifyAll();
    }
  }

  private synchronized void end(@Nullable IOException cause) {
    failure = cause;
    ended = true;
    notifyAll();
  }

  /** Each call throws anew, since an exception cannot suppress itself. */
  private void throwAnyFailure() throws IOException {
    if (failure != null) {
      throw new IOException(failure.getMessage(), failure);
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void await() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      stop();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while sending");
    }
  }
}
