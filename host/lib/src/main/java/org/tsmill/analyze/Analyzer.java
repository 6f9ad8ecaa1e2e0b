package org.tsmill.analyze;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Receiver;
import org.tsmill.io.Source;

/** Says what is in a transport stream and what is wrong with it. docs/analyze.md has the rules. */
public final class Analyzer {
  private static final Duration SHORTEST_LIMIT = Duration.ofMillis(1);
  private static final Duration LONGEST_LIMIT = Duration.ofHours(24);

  private final Device device;
  private long pcrInterval = 100 * Time.MILLISECOND;
  private long pidInterval = 5 * Time.SECOND;

  public Analyzer(Device device) {
    this.device = device;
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

  /** Reads {@code source} once, to its end, in bounded memory. */
  public Report analyze(Source source) throws IOException {
    Analysis analysis = new Analysis(device, new Settings(pcrInterval, pidInterval));
    Engine.Counters counters;
    try (InputStream input = source.open();
        Receiver receiver = new Receiver(Relay.behind(device), analysis.intake)) {
      counters = receiver.read(input, source.name());
    }
    analysis.end();
    return new Report(source.name(), analysis, counters);
  }

  private static long checked(String name, Duration limit) throws BadInputException {
    if (limit.compareTo(SHORTEST_LIMIT) < 0 || limit.compareTo(LONGEST_LIMIT) > 0) {
      throw new BadInputException("the " + name + " interval must be from 1ms to 24h");
    }
    return Time.of(limit);
  }
}
