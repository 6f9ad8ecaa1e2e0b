package org.tsmill.schedule;

import org.tsmill.ts.Clock;

/**
 * The scheduler's unit of time: 1/64 of a 27 MHz tick, so that rounding each packet's duration up
 * costs a stream at its level's full rate next to nothing.
 */
final class Time {
  static final long TICK = 64;
  static final long STAMP = TICK * Clock.RATIO;
  static final long SECOND = STAMP * 90_000;
  static final long MILLISECOND = SECOND / 1000;

  /** Before and after every real time, and safe to add a real duration to. */
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  static final long NEVER = Long.MAX_VALUE / 4;

  private Time() {}

  /** How long {@code bytes} take at {@code rate} bit/s, rounded up. */
  static long toCarry(long bytes, long rate) {
    return (bytes * 8 * SECOND + rate - 1) / rate;
  }
}
