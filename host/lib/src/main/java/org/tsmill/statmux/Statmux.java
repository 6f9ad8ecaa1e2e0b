package org.tsmill.statmux;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.layout.Feed;
import org.tsmill.layout.Layout;
import org.tsmill.mux.Program;
import org.tsmill.mux.RateTooLowException;
import org.tsmill.schedule.LowestRate;
import org.tsmill.statmux.complexity.ComplexityCopy;
import org.tsmill.ts.Clock;

/**
 * Fits programs into a constant rate by requantising their MPEG-2 video, each as far as its content
 * and that of the others call for. All other streams are carried unchanged. A master's complexity
 * file is read from beside it, or else computed and, if possible, saved there.
 */
public final class Statmux {
  private final List<Program> programs;
  private final long rate;
  private final Map<Program, Share> shares = new HashMap<>();
  private Allocation allocation = Allocation.QUALITY;
  private @Nullable FrameRate frameRate;
  private OptionalLong firstPts = OptionalLong.empty();
  private boolean atsc;
  private boolean strict;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<String> warnings = warning -> {};

  public Statmux(List<Program> programs, long bitsPerSecond) {
    this.programs = List.copyOf(programs);
    rate = bitsPerSecond;
  }

  /** One of the programs' claim. By default it is {@link Share#EQUAL}. */
  public Statmux share(Program program, Share share) {
    if (!programs.contains(program)) {
      throw new IllegalArgumentException("the program is not one of this multiplex");
    }
    shares.put(program, share);
    return this;
  }

  /** By default {@link Allocation#QUALITY}. */
  public Statmux allocation(Allocation chosen) {
    allocation = chosen;
    return this;
  }

  /** The frame rate at which all video is stamped. Its headers keep their own. */
  public Statmux frameRate(FrameRate forced) {
    frameRate = forced;
    return this;
  }

  /** The PTS that each program starts with. By default the PCR starts at 0. */
  public Statmux firstPts(Duration time) {
    firstPts = OptionalLong.of(Clock.STAMP.wrap(time));
    return this;
  }

  /** Whether AC-3 and E-AC-3 are signalled and buffered as in ATSC, not as in DVB. */
  public Statmux atsc(boolean enabled) {
    atsc = enabled;
    return this;
  }

  /** Whether a stream that is carried unchanged and breaks its level is refused. */
  public Statmux strict(boolean enabled) {
    strict = enabled;
    return this;
  }

  /** How many masters are worked on at once; by default one a core. The output is the same. */
  public Statmux threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("there must be at least one thread");
    }
    threads = count;
    return this;
  }

  /** Where warnings go, on the thread that runs the job. By default they are dropped. */
  public Statmux warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** All that a run may read, and so no output may replace: sources and their complexity files. */
  public List<Source> inputs() throws IOException {
    List<Source> inputs = new ArrayList<>();
    for (Program program : programs) {
      for (Source source : program.sources()) {
        inputs.add(source);
        if (source.file().isPresent()) {
          inputs.add(Source.of(ComplexityCopy.placeBeside(source.file().get())));
        }
      }
    }
    return inputs;
  }

  /**
   * Writes the transport stream. Each source is read more than once, so a pipe is first copied.
   *
   * @throws RateTooLowException before anything is written, if even the coarsest does not fit
   */
  public StatmuxReport run(Device device, OutputStream output) throws IOException {
    Layout.checkLimits(StatmuxRun.specsOf(programs));
    LowestRate.requirePossible(rate);
    List<Share> claims = programs.stream().map(p -> shares.getOrDefault(p, Share.EQUAL)).toList();
    try (Resources resources = new Resources();
        WorkerPool workers = new WorkerPool(threads)) {
      Feed.Settings settings = new Feed.Settings(frameRate, atsc, strict, warnings);
      return new StatmuxRun(programs, settings, workers, resources)
          .run(claims, allocation, rate, firstPts, device, output);
    }
  }
}
