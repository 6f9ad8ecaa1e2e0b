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

  private final ActiveRecording active;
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

  Capture(ActiveRecording active, boolean scheduled, Clock clock, Consumer<String> warnings) {
    this.active = active;
    this.scheduled = scheduled;
    this.clock = clock;
    this.warnings = warnings;
  }

  /** Whatever ends it, the entry says how, if that can still be written. */
  RecordReport run(Recorder.Devices devices, BooleanSupplier recorderStops) throws IOException {
    BooleanSupplier stopWanted = () -> recorderStops.getAsBoolean() || active.files.isAskedToStop();
    RecordingInput.Ending ending;
    Optional<Reception> reception;
    // The source comes first, so that nothing is lost while the device starts.
    try (RecordingInput input = new RecordingInput(active, scheduled, clock, stopWanted);
        Device device = devices.open()) {
      ending = recordAll(input, device);
      reception = input.source.reception();
      judge(ending, input.isFile(), reception.map(Reception::overruns).orElse(0L));
    } catch (IOException e) {
      finishAfter(e);
      throw e;
    }
    active.finish(flaw, clock.instant());
    return new RecordReport(
        active.recording(),
        ending == RecordingInput.Ending.STOPPED,
        new Engine.Counters(packets, 0, cycles),
        reception);
  }

  private RecordingInput.Ending recordAll(RecordingInput input, Device device) throws IOException {
    while (input.ending().isEmpty()) {
      if (input.await()) {
        recordSegment(input, device);
      }
      Optional<IOException> cause = input.takeLoss();
      if (cause.isPresent()) {
        lose(cause.get());
      }
    }
    return input.ending().get();
  }

  private void recordSegment(RecordingInput input, Device device) throws IOException {
    Instant start = input.arrival();
    RecordingInput.Stretch stretch = input.stretch();
    Sieve sieve =
        new Sieve(stretch, active.request.programs, active.request.pids)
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
              if (!active.isInSegment()) {
                beginSegment(start);
              }
              active.write(bytes, offset, length);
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
    if (active.isInSegment()) {
      active.endSegment(input.arrival());
    }
  }

  private void beginSegment(Instant time) throws IOException {
    Duration delay = Duration.between(active.start(), time);
    if (active.hasSegments()) {
      noteLoss();
    } else if (scheduled && delay.compareTo(GRACE) > 0) {
      note("it began " + delay.toSeconds() + " s late");
    }
    if (loss != null) {
      loss = null;
      warned.clear();
    }
    active.beginSegment(time);
  }

  /** Who records at once is there to mend a slip. A schedule has nobody, and keeps trying. */
  private void lose(IOException cause) throws IOException {
    if (!scheduled && !active.hasSegments() && !(cause instanceof SocketTimeoutException)) {
      throw cause;
    }
    loss = cause;
    warn(String.valueOf(cause.getMessage()));
  }

  /** With no end planned, a broadcast is whole if it has no gap. */
  private void judge(RecordingInput.Ending ending, boolean file, long overruns) {
    boolean timed = active.request.duration != null;
    if (!active.hasSegments()) {
      note(loss == null ? "it ended before anything had come" : String.valueOf(loss.getMessage()));
    } else if (timed || file || ending == RecordingInput.Ending.BROKEN_OFF) {
      noteLoss();
    }
    if (overruns > 0) {
      note("the device or the disk was too slow for " + Printable.counted(overruns, "datagram"));
    }
    if (ending == RecordingInput.Ending.STOPPED && (timed || file)) {
      note("it was stopped before its end");
    } else if (ending == RecordingInput.Ending.SOURCE_ENDED && timed && !file) {
      note("the source ended early");
    }
  }

  private void finishAfter(IOException failure) {
    try {
      active.finish(String.valueOf(failure.getMessage()), clock.instant());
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
