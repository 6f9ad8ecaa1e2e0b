package org.tsmill.analyze;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Engine;
import org.tsmill.io.Source;

/** Reports on an analysis while it runs. Times are nanoseconds of the machine's clock. */
final class Monitor implements PunctualInput.Chore {
  /** The timed checks stay this far behind, which gives them some ten PCRs to look ahead at. */
  private static final long LAG = 1_000_000_000;

  /** How often the device is drained, to see how far the input has come. */
  private static final long TICK = 250_000_000;

  private record Mark(long time, long packets) {}

  private final Source source;
  private final Analysis analysis;
  private final long interval;
  private final Analyzer.Listener listener;
  private final LongSupplier clock;
  private final Queue<Mark> marks = new ArrayDeque<>();
  private @Nullable Engine demux;
  private long ripePackets;
  private long nextTick;
  private long nextReport;

  Monitor(
      Source source,
      Analysis analysis,
      long interval,
      Analyzer.Listener listener,
      LongSupplier clock) {
    this.source = source;
    this.analysis = analysis;
    this.interval = interval;
    this.listener = listener;
    this.clock = clock;
  }

  void start(Engine engine) {
    demux = engine;
    nextTick = clock.getAsLong();
    nextReport = nextTick + interval;
  }

  @Override
  public long doWhatIsDue() throws IOException {
    long now = clock.getAsLong();
    if (demux != null && now - nextTick >= 0) {
      Engine.Counters counters = demux.drain();
      marks.add(new Mark(now, analysis.packets()));
      while (now - marks.element().time >= LAG) {
        ripePackets = marks.remove().packets;
      }
      if (now - nextReport >= 0) {
        nextReport += ((now - nextReport) / interval + 1) * interval;
        report(counters);
      }
      nextTick = now + Math.min(TICK, nextReport - now);
    }
    return nextTick - now;
  }

  private void report(Engine.Counters counters) throws IOException {
    if (analysis.packets() > 0) {
      analysis.catchUp(ripePackets);
      listener.accept(new Report(source, analysis, counters, false));
    }
  }
}
