package org.tsmill.record;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.Url;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.live.LiveEvent;
import org.tsmill.io.live.LiveReader;
import org.tsmill.io.net.Download;
import org.tsmill.io.support.BulkInput;

/** A recording's input: stretches of bytes, parted by losses, until its time is over. */
final class RecordingInput implements Closeable {
  private static final Duration POLL = Duration.ofMillis(50);

  /** Datagrams gather for this long, since each piece costs a round trip to the device. */
  private static final Duration GATHERING = Duration.ofMillis(20);

  /** However short a recording is, it waits as long for its stream as the other jobs do. */
  private static final Duration LEAST_WAIT = Url.DEFAULT_TIMEOUT;

  /** Why there is no more. */
  enum Ending {
    TIME_OVER,
    STOPPED,
    SOURCE_ENDED,
    BROKEN_OFF
  }

  final Source source;

  private final Request request;
  private final Duration patience;
  private final Clock clock;
  private final BooleanSupplier stopWanted;
  private final LiveClock liveClock = LiveClock.system();
  private final LiveReader reader;
  private Instant end;
  private boolean countsFromArrival;
  private LiveEvent.Data latest;
  private @Nullable Ending ending;
  private boolean ended;
  private @Nullable IOException loss;

  /**
   * It listens from now on. A recording that is made at once has its duration from the first byte.
   */
  RecordingInput(ActiveRecording active, boolean scheduled, Clock clock, BooleanSupplier stopWanted)
      throws IOException {
    this.clock = clock;
    this.stopWanted = stopWanted;
    request = active.request;
    countsFromArrival = !scheduled;
    end = request.endAfter(active.start());
    if (countsFromArrival && end.isBefore(active.start().plus(LEAST_WAIT))) {
      end = active.start().plus(LEAST_WAIT);
    }
    latest = new LiveEvent.Data(ByteBuffer.allocate(0), 0, active.start());
    source = request.newSource();
    patience = request.patience();
    reader = new LiveReader(source, liveClock).calendar(clock).gathering(GATHERING);
    reader.reopenAfter(this::mayReturn).start();
  }

  /**
   * A download that states no length cannot be told from a broadcast, and must not loop for ever.
   */
  private boolean mayReturn(LiveEvent.End end) {
    return request.isUrl() && !isFile() && (end.cause() != null || request.duration != null);
  }

  /** Whether it is a file, here or on a server, and so has a whole that is known. */
  boolean isFile() {
    return source.origin().isPresent() || Download.isFile(source);
  }

  /** Waits for bytes. Returns false if the source is lost or ends instead. */
  boolean await() throws IOException {
    while (!latest.bytes().hasRemaining() && loss == null && !ended) {
      stopIfDue();
      LiveEvent event = reader.next(liveClock.now() + POLL.toNanos());
      if (event instanceof LiveEvent.Data data) {
        latest = data;
        end = countsFromArrival ? request.endAfter(data.timeOfDay()) : end;
        countsFromArrival = false;
      } else if (event instanceof LiveEvent.Loss lost) {
        loss = lost.cause();
      } else if (event instanceof LiveEvent.End over) {
        ended = true;
        loss = over.cause();
        ending = loss != null ? Ending.BROKEN_OFF : ending != null ? ending : Ending.SOURCE_ENDED;
      }
    }
    return loss == null && !ended;
  }

  private void stopIfDue() throws IOException {
    if (ending == null) {
      boolean over = !clock.instant().isBefore(end);
      if (over || stopWanted.getAsBoolean()) {
        ending = over ? Ending.TIME_OVER : Ending.STOPPED;
        reader.stop();
      }
    }
  }

  /** Empty until all has been read. */
  Optional<Ending> ending() {
    return ended ? Optional.ofNullable(ending) : Optional.empty();
  }

  /** Why the last wait or stretch ended, if by a loss. The next one goes on after that. */
  Optional<IOException> takeLoss() {
    Optional<IOException> cause = Optional.ofNullable(loss);
    loss = null;
    return cause;
  }

  /** When the latest bytes came. */
  Instant arrival() {
    return latest.timeOfDay();
  }

  /** The bytes up to the next loss. */
  Stretch stretch() {
    return new Stretch();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** It never says that bytes are available, so that the device is drained before each read. */
  final class Stretch extends BulkInput implements Source {
    private boolean hasLived;

    /** The arrival, in nanoseconds, of the first bytes since the last sign of life. */
    private OptionalLong barrenSince = OptionalLong.empty();

    /** Notes that what is to be recorded is on the air. */
    void noteLife() {
      hasLived = true;
      barrenSince = OptionalLong.empty();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (!await() || hasGoneBarren()) {
        return -1;
      }
      int count = Math.min(length, latest.bytes().remaining());
      latest.bytes().get(bytes, offset, count);
      return count;
    }

    /** A program that leaves its multiplex is as lost as a silent source. */
    private boolean hasGoneBarren() {
      if (!hasLived || !request.isUrl() || isFile() || patience.isZero()) {
        return false;
      }
      barrenSince = OptionalLong.of(barrenSince.orElse(latest.arrival()));
      if (latest.arrival() - barrenSince.getAsLong() > patience.toNanos()) {
        loss =
            new SocketTimeoutException(
                name() + ": the source goes on, but what is to be recorded has stopped");
      }
      return loss != null;
    }

    @Override
    public String name() {
      return source.name();
    }

    @Override
    public InputStream open() {
      return this;
    }

    @Override
    public Optional<Path> file() {
      return Optional.empty();
    }

    /** A pipe too may be a broadcast, whose opening must not be held back for long. */
    @Override
    public boolean isLive() {
      return !isFile();
    }
  }
}
