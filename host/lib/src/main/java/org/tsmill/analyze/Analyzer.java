package org.tsmill.analyze;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.Intervals;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;

/** Says what is in a transport stream and what is wrong with it. docs/analyze.md has the rules. */
public final class Analyzer {
  private static final Duration SHORTEST_LIMIT = Duration.ofMillis(1);
  private static final Duration LONGEST_LIMIT = Duration.ofHours(24);

  /** Takes a report on the stream so far. The report is of use only during the call. */
  public interface Listener {
    void accept(Report report) throws IOException;
  }

  private final Device device;
  private final LongSupplier clock;
  private long pcrInterval = 100 * FineTime.MILLISECOND;
  private long pidInterval = 5 * FineTime.SECOND;
  private long reportInterval;
  private @Nullable Listener listener;

  public Analyzer(Device device) {
    this(device, System::nanoTime);
  }

  Analyzer(Device device, LongSupplier clock) {
    this.device = device;
    this.clock = clock;
  }

  /** The longest time allowed between PCRs; 100 ms unless it is set. */
  public Analyzer pcrInterval(Duration limit) throws BadInputException {
    pcrInterval = checked("PCR", limit);
    return this;
  }

  /** The longest that an audio or video stream may go without a packet; 5 s unless it is set. */
  public Analyzer pidInterval(Duration limit) throws BadInputException {
    pidInterval = checked("PID", limit);
    return this;
  }

  /**
   * Also reports while it reads, on the thread that called {@link #analyze}, once there are
   * packets. The timed checks of such a report are 1 to 4 s behind.
   */
  public Analyzer reportEvery(Duration interval, Listener recipient) throws BadInputException {
    reportInterval = FineTime.nanos(checked("report", interval));
    listener = recipient;
    return this;
  }

  /** Reads {@code source} once, to its end, in bounded memory. */
  public Report analyze(Source source) throws IOException {
    Analysis analysis = new Analysis(device, new Intervals(pcrInterval, pidInterval));
    Engine.Counters counters;
    if (listener == null) {
      try (InputStream input = source.open()) {
        counters = read(input, source, analysis, engine -> {});
      }
    } else {
      try (InterimReporter monitor =
          new InterimReporter(source, analysis, reportInterval, listener, clock)) {
        counters = read(monitor, source, analysis, monitor::start);
      }
    }
    analysis.end();
    return new Report(source, analysis, counters, true);
  }

  private Engine.Counters read(
      InputStream input, Source source, Analysis analysis, Consumer<Engine> onStart)
      throws IOException {
    try (Receiver receiver = new Receiver(Relay.behind(device, onStart), analysis.intake)) {
      return receiver.read(input, source.name());
    }
  }

  private static long checked(String name, Duration limit) throws BadInputException {
    if (limit.compareTo(SHORTEST_LIMIT) < 0 || limit.compareTo(LONGEST_LIMIT) > 0) {
      throw new BadInputException("the " + name + " interval must be from 1ms to 24h");
    }
    return FineTime.of(limit);
  }
}
