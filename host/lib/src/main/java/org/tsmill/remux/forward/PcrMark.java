package org.tsmill.remux.forward;

import org.tsmill.schedule.Time;
import org.tsmill.ts.Clock;

/**
 * A PCR, and the time in the output that it stands for.
 *
 * @param value in 27 MHz ticks, as it was written
 * @param slope by how many parts in 10^12 the output's time runs faster than this clock
 * @param opens whether it starts a new time base
 */
record PcrMark(long position, long value, long time, long slope, boolean opens) {
  /** What this clock reads at another time of the output. */
  long valueAt(long now) {
    long since = now - time;
    return value + Math.floorDiv(since - Steering.gain(since, slope) + Time.TICK / 2, Time.TICK);
  }

  /** The time in the output that a PTS or DTS names. */
  long timeOf(long stamp) {
    return time + Clock.SYSTEM.difference(stamp * Clock.RATIO, value) * Time.TICK;
  }
}
