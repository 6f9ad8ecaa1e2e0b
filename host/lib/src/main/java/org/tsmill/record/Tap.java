package org.tsmill.record;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;
import org.tsmill.io.net.HttpSource;

/**
 * Reads a request's source on a thread of its own, so that a recording can end while its source is
 * silent. It opens a URL again for as long as that is lost.
 */
final class Tap implements Closeable {
  /** What happens at the source. */
  sealed interface Event {}

  /** {@code nanos} is the arrival by a clock that is never set. */
  record Data(ByteBuffer bytes, Instant arrival, long nanos) implements Event {}

  /** More may follow. */
  record Loss(IOException cause) implements Event {}

  /** Nothing follows. {@code cause} is null unless it has broken off. */
  record End(@Nullable IOException cause) implements Event {}

  /** Datagrams gather for this long, since each piece costs a round trip to the device. */
  private static final long GATHERING_MILLIS = 20;

  private static final long REBIND_MILLIS = 200;
  private static final long RECONNECT_MILLIS = 1000;

  /** Beyond these, a live source's own buffer fills and counts the overrun. */
  private static final int MAX_EVENTS = 64;

  final Source source;

  private final boolean reopens;
  private final boolean endsWithServer;
  private final Clock clock;
  private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(MAX_EVENTS);
  private final Thread reader = new Thread(this::run, "tsmill-tap");
  private @Nullable InputStream listening;
  private volatile boolean stopped;

  Tap(Request request, Clock clock) throws IOException {
    source = request.newSource();
    reopens = request.isUrl();
    // A download that states no length cannot be told from a broadcast, and must not loop for ever.
    endsWithServer = request.duration == null;
    this.clock = clock;
    reader.setDaemon(true);
    reader.start();
  }

  /** Null if nothing has happened in that time. */
  @Nullable Event next(Duration patience) throws InterruptedIOException {
    try {
      Event event = events.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
      // A read from a pipe or a server cannot be cut short, so its end is not waited for.
      return event == null && stopped && !source.isLive() ? new End(null) : event;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("recording was interrupted");
    }
  }

  /** What has arrived can still be had, and then it ends. */
  synchronized void stop() throws IOException {
    stopped = true;
    if (listening != null) {
      listening.close();
    }
  }

  private void run() {
    try {
      events.put(readToTheEnd());
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private End readToTheEnd() throws InterruptedException {
    while (!stopped) {
      try (InputStream in = open()) {
        read(in);
        if (stopped || !reopens || isFile() || endsWithServer) {
          break;
        }
        events.put(new Loss(new IOException(source.name() + ": the server hung up")));
      } catch (IOException e) {
        if (!reopens || isFile()) {
          return new End(e);
        }
        events.put(new Loss(e));
      } catch (RuntimeException e) {
        return new End(new IOException(source.name() + ": cannot read: " + e, e));
      }
      Thread.sleep(source.isLive() ? REBIND_MILLIS : RECONNECT_MILLIS);
    }
    return new End(null);
  }

  private InputStream open() throws IOException {
    InputStream in = source.open();
    synchronized (this) {
      listening = source.isLive() ? in : null;
      if (stopped) {
        stop();
      }
    }
    return in;
  }

  private void read(InputStream in) throws IOException, InterruptedException {
    byte[] buffer = new byte[Receiver.READ_SIZE];
    while (source.isLive() || !stopped) {
      try {
        int count = in.read(buffer, 0, buffer.length);
        if (count < 0) {
          return;
        }
        events.put(
            new Data(
                ByteBuffer.wrap(Arrays.copyOf(buffer, count)), clock.instant(), System.nanoTime()));
        if (source.isLive() && count < buffer.length) {
          Thread.sleep(GATHERING_MILLIS);
        }
      } catch (SocketTimeoutException silence) {
        if (!source.isLive()) {
          throw silence;
        }
        events.put(new Loss(silence));
      }
    }
  }

  /** Whether it is a file, here or on a server, and so has a whole that is known. */
  boolean isFile() {
    return source.origin().isPresent() || (source instanceof HttpSource http && http.hasLength());
  }

  @Override
  public void close() throws IOException {
    stop();
    reader.interrupt();
  }
}
