package org.tsmill.player;

import java.util.Locale;

/** Times in the player are nanoseconds, on the system clock and on the media's. */
final class Time {
  static final long NONE = Long.MIN_VALUE;
  static final long MILLI = 1_000_000;
  static final long SECOND = 1000 * MILLI;

  private Time() {}

  /** From ticks of 90 kHz. */
  static long ofTicks(long ticks) {
    return ticks * 100_000 / 9;
  }

  static long toTicks(long time) {
    return time * 9 / 100_000;
  }

  /** The earlier of two times, either of which may be {@link #NONE}. */
  static long earlier(long one, long other) {
    return one == NONE || other == NONE ? Math.max(one, other) : Math.min(one, other);
  }

  /** Such as 1:02:03, or 2:03. */
  static String text(long time) {
    long seconds = Math.max(0, time) / SECOND;
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
