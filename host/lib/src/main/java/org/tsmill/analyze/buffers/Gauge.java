package org.tsmill.analyze.buffers;

import java.util.List;
import java.util.stream.Stream;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.Limit;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.page.Series;
import org.tsmill.ts.Packet;

/** How full one buffer is over time. */
public final class Gauge {
  public final String name;
  public final Series levels = new Series();
  public long size;

  private final StreamTime time;
  private final Limit overflow;

  Gauge(String name, Cause overflowCause, Findings findings, StreamTime time) {
    this.name = name;
    this.time = time;
    overflow = new Limit(findings, overflowCause, 0);
  }

  public static List<Gauge> inUse(Gauge... gauges) {
    return Stream.of(gauges).filter(gauge -> !gauge.levels.isEmpty()).toList();
  }

  void read(long level, int pid) {
    levels.add(time.now(), level);
    // A level that hovers at the brim is one overflow.
    overflow.check(level - size, Math.max(Packet.SIZE, size >> 3), pid);
  }
}
