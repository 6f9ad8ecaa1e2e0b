package org.tsmill.record;

import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.io.Reception;
import org.tsmill.io.support.Printable;
import org.tsmill.remux.Sieve;

/**
 * One recording from start to end: a run of the sieve, into a segment, whenever its source is
 * there.
 */
final class Capture {
  /** A scheduled recording may begin this late. RTP alone takes 2 s to see whether it has FEC. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  private final Take take;
  private final boolean scheduled;
  private final Clock clock;
  private final Consumer<String> warnings;
  private final Set<String> warned = new HashSet<>();
  private long packets;
  private long cycles;

  /** The first thing that keeps the recording from being whole. */
  private String flaw = "";

  /** Why the last segment ended, or why there is none yet. */
  private @Nullable IOException loss;

  Capture(Take take, boolean scheduled, Clock clock, Consumer<String> warnings) {
    this.take = take;
    this.scheduled = scheduled;
    this.clock = clock;
    this.warnings = warnings;
  }

  /** Whatever ends it, the entry says how, if that can still be written. */
  RecordReport run(Recorder.Devices devices, BooleanSupplier recorderStops) throws IOException {
    BooleanSupplier stopWanted = () -> recorderStops.getAsBoolean() || take.files.isAskedToStop();
    Supply.Ending ending;
    Optional<Reception> reception;
    // The source comes first, so that nothing is lost while the device starts.
    try (Supply supply = new Supply(take, scheduled, clock, stopWanted);
        Device device = devices.open()) {
      ending = recordAll(supply, device);
      reception = supply.source.reception();
      judge(ending, supply.isFile(), reception.map(Reception::overruns).orElse(0L));
    } catch (IOException e) {
      finishAfter(e);
      throw e;
    }
    take.finish(flaw, clock.instant());
    return new RecordReport(
        take.recording(),
        ending == Supply.Ending.STOPPED,
        new Engine.Counters(packets, 0, cycles),
        reception);
  }

  private Supply.Ending recordAll(Supply supply, Device device) throws IOException {
    while (supply.ending().isEmpty()) {
      if (supply.await()) {
        recordSegment(supply, device);
      }
      Optional<IOException> cause = supply.takeLoss();
      if (cause.isPresent()) {
        lose(cause.get());
      }
    }
    return supply.ending().get();
  }

  private void recordSegment(Supply supply, Device device) throws IOException {
    Instant start = supply.arrival();
    Supply.Stretch stretch = supply.stretch();
    Sieve sieve =
        new Sieve(stretch, take.request.programs, take.request.pids)
            .warnings(this::warn)
            .onSignOfLife(stretch::noteLife);
    OutputStream segment =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0) {
              if (!take.isInSegment()) {
                beginSegment(start);
              }
              take.write(bytes, offset, length);
            }
          }
        };
    try {
      Engine.Counters counters = sieve.run(device, segment);
      packets += counters.packets();
      cycles += counters.cycles();
    } catch (BadInputException unusable) {
      lose(unusable);
    }
    if (take.isInSegment()) {
      take.endSegment(supply.arrival());
    }
  }

  private void beginSegment(Instant time) throws IOException {
    Duration delay = Duration.between(take.start(), time);
    if (take.hasSegments()) {
      noteLoss();
    } else if (scheduled && delay.compareTo(GRACE) > 0) {
      note("it began " + delay.toSeconds() + " s late");
    }
    if (loss != null) {
      loss = null;
      warned.clear();
    }
    take.beginSegment(time);
  }

  /** Who records at once is there to mend a slip. A schedule has nobody, and keeps trying. */
  private void lose(IOException cause) throws IOException {
    if (!scheduled && !take.hasSegments() && !(cause instanceof SocketTimeoutException)) {
      throw cause;
    }
    loss = cause;
    warn(String.valueOf(cause.getMessage()));
  }

  /** With no end planned, a broadcast is whole if it has no gap. */
  private void judge(Supply.Ending ending, boolean file, long overruns) {
    boolean timed = take.request.duration != null;
    if (!take.hasSegments()) {
      note(loss == null ? "it ended before anything had come" : String.valueOf(loss.getMessage()));
    } else if (timed || file || ending == Supply.Ending.BROKEN_OFF) {
      noteLoss();
    }
    if (overruns > 0) {
      note("the device or the disk was too slow for " + Printable.counted(overruns, "datagram"));
    }
    if (ending == Supply.Ending.STOPPED && (timed || file)) {
      note("it was stopped before its end");
    } else if (ending == Supply.Ending.SOURCE_ENDED && timed && !file) {
      note("the source ended early");
    }
  }

  private void finishAfter(IOException failure) {
    try {
      take.finish(String.valueOf(failure.getMessage()), clock.instant());
    } catch (IOException fullDisk) {
      failure.addSuppressed(fullDisk);
    }
  }

  private void noteLoss() {
    if (loss != null) {
      note("the source was lost: " + loss.getMessage());
    }
  }

  private void note(String what) {
    flaw = flaw.isEmpty() ? what : flaw;
  }

  /** Once for each outage, however often the source is tried. */
  private void warn(String warning) {
    if (warned.add(warning)) {
      warnings.accept(warning);
    }
  }
}
