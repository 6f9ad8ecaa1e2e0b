package org.tsmill.analyze;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.device.Engine;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.live.LiveInput;
import org.tsmill.io.support.BulkInput;

/**
 * An analysis's input, which reports on it in time even while the source is silent. That is done
 * within a read, so it can use the device and needs no locks. Times are in nanoseconds.
 */
final class InterimReporter extends BulkInput {
  /**
   * The timed checks stay this many PCRs of each clock behind, within the two limits of time. With
   * fewer to look ahead at, a variable rate may pass for a constant one with faults.
   */
  private static final int LAG_PCRS = 40;

  private static final long LEAST_LAG = 1_000_000_000;
  private static final long MOST_LAG = 4_000_000_000L;

  /** How often the device is drained, to see how far the input has come. */
  private static final long TICK = 250_000_000;

  private record Mark(long time, long packets, long pcrs) {}

  private final Source source;
  private final Analysis analysis;
  private final long interval;
  private final Analyzer.Listener listener;
  private final LongSupplier clock;
  private final LiveClock waiting = LiveClock.system();
  private final LiveInput input;
  private final Queue<Mark> marks = new ArrayDeque<>();
  private @Nullable Engine demux;
  private long ripePackets;
  private long nextTick;
  private long nextReport;

  InterimReporter(
      Source source,
      Analysis analysis,
      long interval,
      Analyzer.Listener listener,
      LongSupplier clock)
      throws IOException {
    this.source = source;
    this.analysis = analysis;
    this.interval = interval;
    this.listener = listener;
    this.clock = clock;
    input = LiveInput.open(source, waiting);
  }

  void start(Engine engine) {
    demux = engine;
    nextTick = clock.getAsLong();
    nextReport = nextTick + interval;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    long idle;
    do {
      idle = doWhatIsDue();
    } while (!input.await(waiting.now() + idle));
    return input.read(bytes, offset, length);
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  /** Returns the time until more is due. */
  private long doWhatIsDue() throws IOException {
    long now = clock.getAsLong();
    if (demux != null && now - nextTick >= 0) {
      Engine.Counters counters = demux.drain();
      marks.add(new Mark(now, analysis.packets(), analysis.intake.pcrs));
      while (isRipe(marks.element(), now)) {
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

  private boolean isRipe(Mark mark, long now) {
    long pcrsWanted = (long) LAG_PCRS * analysis.pids.clockCount();
    long age = now - mark.time;
    return age >= (analysis.intake.pcrs - mark.pcrs >= pcrsWanted ? LEAST_LAG : MOST_LAG);
  }

  private void report(Engine.Counters counters) throws IOException {
    if (analysis.packets() > 0) {
      analysis.catchUp(ripePackets);
      listener.accept(new Report(source, analysis, counters, false));
    }
  }
}
