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
import org.tsmill.io.support.BulkInput;

/** A recording's input: stretches of bytes, parted by losses, until its time is over. */
final class Supply implements Closeable {
  private static final Duration POLL = Duration.ofMillis(50);

  /** However short a recording is, it waits as long for its stream as the other jobs do. */
  private static final Duration LEAST_WAIT = Duration.ofSeconds(10);

  /** Why there is no more. */
  enum Ending {
    TIME_OVER,
    STOPPED,
    SOURCE_ENDED,
    BROKEN_OFF
  }

  final Tap tap;

  private final Request request;
  private final Clock clock;
  private final BooleanSupplier stopWanted;
  private Instant end;
  private boolean countsFromArrival;
  private Tap.Data latest;
  private @Nullable Ending ending;
  private boolean ended;
  private @Nullable IOException loss;

  /**
   * It listens from now on. A recording that is made at once has its duration from the first byte.
   */
  Supply(Take take, boolean scheduled, Clock clock, BooleanSupplier stopWanted) throws IOException {
    this.clock = clock;
    this.stopWanted = stopWanted;
    request = take.request;
    countsFromArrival = !scheduled;
    end = request.endAfter(take.start());
    if (countsFromArrival && end.isBefore(take.start().plus(LEAST_WAIT))) {
      end = take.start().plus(LEAST_WAIT);
    }
    latest = new Tap.Data(ByteBuffer.allocate(0), take.start(), 0);
    tap = new Tap(request, clock);
  }

  /** Waits for bytes. Returns false if the source is lost or ends instead. */
  boolean await() throws IOException {
    while (!latest.bytes().hasRemaining() && loss == null && !ended) {
      stopIfDue();
      Tap.Event event = tap.next(POLL);
      if (event instanceof Tap.Data data) {
        latest = data;
        end = countsFromArrival ? request.endAfter(data.arrival()) : end;
        countsFromArrival = false;
      } else if (event instanceof Tap.Loss lost) {
        loss = lost.cause();
      } else if (event instanceof Tap.End over) {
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
        tap.stop();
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
    return latest.arrival();
  }

  /** The bytes up to the next loss. */
  Stretch stretch() {
    return new Stretch();
  }

  @Override
  public void close() throws IOException {
    tap.close();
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
      if (!hasLived || !request.isUrl() || tap.isFile() || request.patience().isZero()) {
        return false;
      }
      barrenSince = OptionalLong.of(barrenSince.orElse(latest.nanos()));
      if (latest.nanos() - barrenSince.getAsLong() > request.patience().toNanos()) {
        loss =
            new SocketTimeoutException(
                name() + ": the source goes on, but what is to be recorded has stopped");
      }
      return loss != null;
    }

    @Override
    public String name() {
      return tap.source.name();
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
      return !tap.isFile();
    }
  }
}
