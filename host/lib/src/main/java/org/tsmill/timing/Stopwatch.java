package org.tsmill.timing;

import org.tsmill.ts.Clock;

/**
 * The time that passes in a stream, and the bytes that it takes, by the first PID to tell any time.
 * Jumps count for nothing. Times are 27 MHz ticks.
 */
public final class Stopwatch {
  private final TimeBase timeBase = new TimeBase(Clock.SYSTEM.millis(1000));
  private int leader = -1;
  private long position;
  private long ticks;
  private long bytes;

  /** Takes a PCR or a time stamp, and the place of its packet in the stream. */
  public void add(int pid, long packetPosition, long time) {
    if (isStarted() && pid != leader) {
      return;
    }
    long step = timeBase.advance(time, false);
    if (isStarted() && step != TimeBase.JUMP) {
      ticks += step;
      bytes += packetPosition - position;
    }
    leader = pid;
    position = packetPosition;
  }

  public boolean isStarted() {
    return leader >= 0;
  }

  public long ticks() {
    return ticks;
  }

  /** In bit/s, and at least 1. Some time must have passed. */
  public long rate() {
    return Math.max(1, bytes * 8 * Clock.SYSTEM.hertz() / ticks);
  }
}
