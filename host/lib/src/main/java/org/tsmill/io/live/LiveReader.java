package org.tsmill.io.live;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveEvent.Data;
import org.tsmill.io.live.LiveEvent.End;
import org.tsmill.io.live.LiveEvent.Loss;
import org.tsmill.io.live.LiveEvent.Silence;

/**
 * Reads a source on a thread of its own, and notes when its bytes arrive. One consumer takes the
 * events, and waits for each only as long as it likes. Set it up, and then {@link #start} it.
 */
public final class LiveReader implements Closeable {
  private static final int READ_SIZE = 64 * 1024;

  /** The memory that an event takes besides its bytes. */
  private static final int EVENT_OVERHEAD = 96;

  private static final long REBIND_NANOS = 200_000_000;
  private static final long RECONNECT_NANOS = 1_000_000_000;

  private final Source source;
  private final LiveClock clock;
  private final Queue<LiveEvent> events = new ConcurrentLinkedQueue<>();
  private final AtomicLong held = new AtomicLong();
  private long capacity = 4 << 20;
  private long gathering;
  private InstantSource calendar = InstantSource.system();
  private Predicate<End> reopens = end -> false;
  private Consumer<IOException> failures = failure -> {};
  private @Nullable InputStream listening;
  private volatile boolean stopped;
  private volatile boolean closed;

  public LiveReader(Source source, LiveClock clock) {
    this.source = source;
    this.clock = clock;
  }

  /** How far it reads ahead; 4 MiB by default. Then a live source's own buffer fills. */
  public LiveReader capacity(long bytes) {
    capacity = bytes;
    return this;
  }

  /** Lets datagrams gather this long, for a consumer that pays for each piece. */
  public LiveReader gathering(Duration time) {
    gathering = time.toNanos();
    return this;
  }

  /** Where the time of day comes from, in place of the machine's. */
  public LiveReader calendar(InstantSource other) {
    calendar = other;
    return this;
  }

  /** Turns each end that passes the test into a loss, and opens the source again. */
  public LiveReader reopenAfter(Predicate<End> test) {
    reopens = test;
    return this;
  }

  /** Hears of each failure at once, on the reader's thread, ahead of the bytes before it. */
  public LiveReader onFailure(Consumer<IOException> listener) {
    failures = listener;
    return this;
  }

  /** The thread opens the source too, since opening a named pipe waits for its writer. */
  public LiveReader start() {
    clock.start("reader", () -> run(null));
    return this;
  }

  /** Takes over a stream of the source that is open already. */
  public LiveReader start(InputStream opened) {
    listenTo(opened);
    clock.start("reader", () -> run(opened));
    return this;
  }

  /** Waits for the next event, and gives {@link Silence} at the deadline. The end repeats. */
  public LiveEvent next(long deadline) throws InterruptedIOException {
    Thread consumer = Thread.currentThread();
    clock.await(() -> isReady() || consumer.isInterrupted(), deadline);
    if (consumer.isInterrupted()) {
      throw new InterruptedIOException(source.name() + ": reading was interrupted");
    }
    return poll();
  }

  /** The same with no wait. */
  public LiveEvent poll() {
    long now = clock.now();
    LiveEvent event = events.peek();
    if (event == null) {
      return isGivenUp() ? new End(null) : new Silence(now);
    } else if (!(event instanceof End)) {
      held.addAndGet(-weightOf(events.remove()));
      clock.signal();
    }
    return event;
  }

  /** From any thread: whether something has happened that the consumer has not taken. */
  public boolean isReady() {
    return !events.isEmpty() || isGivenUp();
  }

  /** From any thread. What has arrived can still be had, and then it ends. */
  public void stop() throws IOException {
    InputStream stream;
    synchronized (this) {
      stopped = true;
      stream = listening;
    }
    clock.signal();
    if (stream != null) {
      stream.close();
    }
  }

  /** A live source's ports are free on return. Any other is closed once its read has returned. */
  @Override
  public void close() throws IOException {
    closed = true;
    stop();
  }

  /** A read from a pipe or a server cannot be cut short, so its end is not waited for. */
  private boolean isGivenUp() {
    return closed || (stopped && !source.isLive());
  }

  private void run(@Nullable InputStream opened) {
    // Whatever else ends this thread must not pass for the end of the input.
    End end = new End(new IOException(source.name() + ": reading stopped before its end"));
    try {
      end = readToTheEnd(opened);
    } catch (RuntimeException e) {
      end = new End(new IOException(source.name() + ": cannot read: " + e, e));
    } finally {
      add(end);
    }
  }

  private End readToTheEnd(@Nullable InputStream opened) {
    End end = readOnce(opened);
    while (reopens.test(end)) {
      if (end.cause() != null) {
        add(new Loss(end.cause()));
      } else if (!stopped) {
        add(new Loss(new IOException(source.name() + ": the server hung up")));
      }
      clock.await(() -> stopped, clock.now() + (source.isLive() ? REBIND_NANOS : RECONNECT_NANOS));
      clock.await(() -> stopped || hasRoom(), LiveClock.FOREVER);
      if (stopped) {
        return new End(null);
      }
      end = readOnce(null);
    }
    return end;
  }

  private End readOnce(@Nullable InputStream opened) {
    try (InputStream stream = opened != null ? opened : source.open()) {
      listenTo(stream);
      if (stopped) {
        stop(); // It came too early to close this stream.
      }
      read(stream);
      return new End(null);
    } catch (IOException e) {
      return new End(e);
    }
  }

  private synchronized void listenTo(InputStream stream) {
    listening = source.isLive() ? stream : null;
  }

  private void read(InputStream stream) throws IOException {
    byte[] buffer = new byte[READ_SIZE];
    while (awaitRoom()) {
      try {
        int count = stream.read(buffer, 0, buffer.length);
        if (count < 0) {
          return;
        }
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(buffer, count));
        add(new Data(bytes, clock.now(), calendar.instant()));
        if (gathering > 0 && source.isLive() && count < buffer.length) {
          clock.await(() -> stopped, clock.now() + gathering);
        }
      } catch (SocketTimeoutException silence) {
        if (!source.isLive()) {
          throw silence;
        }
        add(new Loss(silence));
      }
    }
  }

  /** Returns false if no more is wanted. */
  private boolean awaitRoom() {
    clock.await(() -> hasRoom() || isGivenUp(), LiveClock.FOREVER);
    return !isGivenUp();
  }

  private boolean hasRoom() {
    return held.get() < capacity;
  }

  private void add(LiveEvent event) {
    IOException failure = event.cause();
    if (failure != null && !closed) {
      failures.accept(failure);
    }
    held.addAndGet(weightOf(event));
    events.add(event);
    clock.signal();
  }

  private static int weightOf(LiveEvent event) {
    return EVENT_OVERHEAD + (event instanceof Data data ? data.bytes().capacity() : 0);
  }
}
