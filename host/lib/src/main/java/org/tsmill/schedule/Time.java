package org.tsmill.schedule;

import org.tsmill.ts.Clock;

/**
 * The scheduler's unit of time: 1/64 of a 27 MHz tick, so that rounding each packet's duration up
 * costs a stream at its level's full rate next to nothing.
 */
public final class Time {
  public static final long TICK = 64;
  public static final long STAMP = TICK * Clock.RATIO;
  public static final long SECOND = STAMP * 90_000;
  public static final long MILLISECOND = SECOND / 1000;

  /** Before and after every real time, and safe to add a real duration to. */
  public static final long LONG_AGO = Long.MIN_VALUE / 4;

  public static final long NEVER = Long.MAX_VALUE / 4;

  private Time() {}

  /** How long {@code bytes} take at {@code rate} bit/s, rounded up. */
  public static long toCarry(long bytes, long rate) {
    return (bytes * 8 * SECOND + rate - 1) / rate;
  }
}
