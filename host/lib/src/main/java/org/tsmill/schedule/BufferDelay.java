package org.tsmill.schedule;

import org.tsmill.es.frame.BufferLimits;

/** How long before its decoding a unit may be sent, a little within what the standard allows. */
public final class BufferDelay {
  public static final long SHORT = 990 * Time.MILLISECOND;
  private static final long LONG = 9900 * Time.MILLISECOND;

  private BufferDelay() {}

  /**
   * TR 101 290 knows only 1 s, so more is taken only by a stream that declares it needs it, or is
   * {@code hardPressed}; and only as long as EB takes to fill.
   */
  static long of(BufferLimits limits, boolean hardPressed) {
    if (!limits.longDelays() || (limits.declaredRate() == 0 && !hardPressed)) {
      return SHORT;
    }
    long rate = limits.declaredRate() > 0 ? limits.declaredRate() : limits.leakRate();
    long size = limits.size();
    long filling = size * 8 / rate >= 10 ? LONG : size * 8000 / rate * Time.MILLISECOND;
    return filling <= Time.SECOND ? SHORT : Math.min(filling, LONG);
  }
}
