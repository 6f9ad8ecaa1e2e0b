package org.tsmill.player.base;

import java.util.Locale;

/** Times in the player are nanoseconds, on the system clock and on the media's. */
public final class Nanos {
  public static final long NONE = Long.MIN_VALUE;
  public static final long MILLI = 1_000_000;
  public static final long SECOND = 1000 * MILLI;

  private Nanos() {}

  /** From ticks of 90 kHz. */
  public static long ofTicks(long ticks) {
    return ticks * 100_000 / 9;
  }

  public static long toTicks(long time) {
    return time * 9 / 100_000;
  }

  /** The earlier of two times, either of which may be {@link #NONE}. */
  public static long earlier(long one, long other) {
    return one == NONE || other == NONE ? Math.max(one, other) : Math.min(one, other);
  }

  /** Such as 1:02:03, or 2:03. */
  public static String text(long time) {
    long seconds = Math.max(0, time) / SECOND;
    return seconds < 3600
        ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
        : String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
}
