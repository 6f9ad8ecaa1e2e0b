package org.tsmill.statmux;

import org.tsmill.mux.MuxReport;
import org.tsmill.statmux.control.Gop;
import org.tsmill.ts.Clock;

/** What a stream had and what it got, GOP by GOP, in a fixed number of equal spans of time. */
final class BitUsage {
  static final int SPANS = 250;

  private final boolean requantised;
  private final long span;

  /** In each span, bit/s times ticks. */
  private final long[] had = new long[SPANS];

  private final long[] got = new long[SPANS];
  private long gopBytes;
  private long ticks;
  private long sourceBytes;
  private long bytes;
  private long lowest = Long.MAX_VALUE;
  private long highest;

  /** The duration is that of the longest program, in 90 kHz ticks. */
  BitUsage(boolean requantised, long duration) {
    this.requantised = requantised;
    span = (duration + SPANS - 1) / SPANS;
  }

  /** Notes the size that a GOP's unit was sent at. */
  void add(Gop gop, int index, int size) {
    gopBytes += size;
    if (index < gop.units().size() - 1) {
      return;
    }
    long rate = gop.rateOf(gopBytes);
    long sourceRate = gop.rateOf(gop.bytes());
    for (int i = (int) (gop.start() / span); i * span < gop.end(); i++) {
      long overlap = Math.min(gop.end(), (i + 1) * span) - Math.max(gop.start(), i * span);
      had[i] += sourceRate * overlap;
      got[i] += rate * overlap;
    }
    lowest = Math.min(lowest, rate);
    highest = Math.max(highest, rate);
    ticks += gop.end() - gop.start();
    sourceBytes += gop.bytes();
    bytes += gopBytes;
    gopBytes = 0;
  }

  long spanMicros() {
    return span * 1_000_000 / Clock.STAMP.hertz();
  }

  long sourceRateIn(int index) {
    return had[index] / span;
  }

  long rateIn(int index) {
    return got[index] / span;
  }

  StatmuxReport.Rates rates(MuxReport.Stream stream) {
    long time = Math.max(1, ticks);
    return new StatmuxReport.Rates(
        stream,
        requantised,
        Gop.rate(sourceBytes, time),
        Gop.rate(bytes, time),
        Math.min(lowest, highest),
        highest);
  }
}
