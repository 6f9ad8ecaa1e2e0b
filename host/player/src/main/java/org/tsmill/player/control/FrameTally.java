package org.tsmill.player.control;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.PlayReport;
import org.tsmill.player.Thresholds;
import org.tsmill.player.Timing;

/** Counts what becomes of one stream's frames, and writes each to the trace. */
public final class FrameTally {
  public static final String TRACE_HEADER = "stream,pts_s,clock_s,action\n";

  private final String stream;
  private final @Nullable Writer trace;
  private final Map<Timing, Long> timings = new EnumMap<>(Timing.class);
  private long presented;
  private long dropped;
  private long undecodable;

  public FrameTally(String stream, @Nullable Writer trace) {
    this.stream = stream;
    this.trace = trace;
    EnumSet.allOf(Timing.class).forEach(timing -> timings.put(timing, 0L));
  }

  /** The timing of a frame that is due in {@code lead} nanoseconds. */
  public static Timing judge(long lead, Thresholds thresholds) {
    if (Math.abs(lead) <= thresholds.punctual().toNanos()) {
      return Timing.PUNCTUAL;
    } else if (lead > 0) {
      return lead > thresholds.extremelyEarly().toNanos() ? Timing.EXTREMELY_EARLY : Timing.EARLY;
    }
    return -lead > thresholds.extremelyLate().toNanos() ? Timing.EXTREMELY_LATE : Timing.LATE;
  }

  public synchronized void presented(Timing timing, long pts, long clock) throws IOException {
    presented++;
    note(timing, pts, clock, ",presented\n");
  }

  public synchronized void dropped(Timing timing, long pts, long clock) throws IOException {
    dropped++;
    note(timing, pts, clock, ",dropped\n");
  }

  public synchronized void undecodable() {
    undecodable++;
  }

  public synchronized PlayReport.Frames frames() {
    return new PlayReport.Frames(presented, dropped, timings, undecodable);
  }

  private void note(Timing timing, long pts, long clock, String action) throws IOException {
    timings.merge(timing, 1L, Long::sum);
    if (trace != null) {
      trace.write(stream + "," + seconds(pts) + "," + seconds(clock) + action);
    }
  }

  private static String seconds(long time) {
    return BigDecimal.valueOf(Math.floorDiv(time + 500, 1000), 6).toPlainString();
  }
}
