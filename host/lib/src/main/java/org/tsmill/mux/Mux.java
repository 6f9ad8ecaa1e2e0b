package org.tsmill.mux;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.layout.Feed;
import org.tsmill.layout.Layout;
import org.tsmill.schedule.LowestRate;
import org.tsmill.ts.Clock;

/**
 * Multiplexes elementary streams into a transport stream that obeys the T-STD. With no rate set,
 * one program gets a variable rate and several get the lowest constant one.
 */
public final class Mux {
  private final List<Program> programs;
  private OptionalLong rate = OptionalLong.empty();
  private boolean lowestRate;
  private @Nullable FrameRate frameRate;
  private OptionalLong firstPts = OptionalLong.empty();
  private boolean atsc;
  private boolean strict;
  private Consumer<String> warnings = warning -> {};

  public Mux(List<Program> programs) {
    this.programs = List.copyOf(programs);
  }

  /** A constant rate. If it is too low, {@link #run} throws a {@link RateTooLowException}. */
  public Mux rate(long bitsPerSecond) {
    rate = OptionalLong.of(bitsPerSecond);
    return this;
  }

  /** The lowest constant rate that is enough. The input is read twice. */
  public Mux lowestRate() {
    rate = OptionalLong.empty();
    lowestRate = true;
    return this;
  }

  /** The frame rate of all video, in place of what the streams say. */
  public Mux frameRate(FrameRate forced) {
    frameRate = forced;
    return this;
  }

  /** The PTS of each program's first picture and audio frame. By default the PCR starts at 0. */
  public Mux firstPts(Duration time) {
    firstPts = OptionalLong.of(Clock.STAMP.wrap(time));
    return this;
  }

  /** Whether AC-3 and E-AC-3 follow ATSC's signalling and buffer sizes instead of DVB's. */
  public Mux atsc(boolean enabled) {
    atsc = enabled;
    return this;
  }

  /** Whether a stream that breaks its declared level is refused instead of warned about. */
  public Mux strict(boolean enabled) {
    strict = enabled;
    return this;
  }

  /** Where warnings go. They may hold any character. By default they are dropped. */
  public Mux warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Writes the transport stream. If this throws, what it has written is of no use. */
  public MuxReport run(Device device, OutputStream output) throws IOException {
    Layout.checkLimits(MuxRun.specsOf(programs));
    LowestRate.requirePossible(rate.orElse(1));
    Feed.Settings settings = new Feed.Settings(frameRate, atsc, strict, warnings);
    try (Resources resources = new Resources()) {
      MuxRun run = new MuxRun(programs, settings, firstPts, resources);
      if (rate.isPresent()) {
        return run.atRate(rate.getAsLong(), device, output);
      }
      if (!lowestRate && programs.size() == 1) {
        return run.atVariableRate(device, output);
      }
      requireNoLiveSource();
      return run.atLowestRate(device, output);
    }
  }

  private void requireNoLiveSource() throws BadInputException {
    for (Program program : programs) {
      for (Source source : program.sources()) {
        if (source.isLive()) {
          throw new BadInputException(
              source.name()
                  + ": is live, so its lowest rate cannot be found; give one with --rate");
        }
      }
    }
  }
}
