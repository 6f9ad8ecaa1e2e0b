package org.tsmill.ts;

import java.time.Duration;
import java.util.Locale;

/** The two clocks of a transport stream, and their wrap-around (ISO/IEC 13818-1, 2.4.2.1). */
public enum Clock {
  /** PTS and DTS: 33 bits at 90 kHz. */
  STAMP(90_000, 1L << 33),
  /** PCR: the same span at 27 MHz. */
  SYSTEM(27_000_000, (1L << 33) * 300);

  /** System ticks in one stamp tick. */
  public static final int RATIO = 300;

  private final long hertz;
  private final long period;

  Clock(long hertz, long period) {
    this.hertz = hertz;
    this.period = period;
  }

  public long hertz() {
    return hertz;
  }

  public long millis(long millis) {
    return millis * hertz / 1000;
  }

  /** For people, such as "1.040 s". A time before 0 is given as 0. */
  public String text(long time) {
    long millis = Math.max(0, time) / millis(1);
    return String.format(Locale.ROOT, "%d.%03d s", millis / 1000, millis % 1000);
  }

  /** {@code time} as it is written in a stream. */
  public long wrap(long time) {
    return Math.floorMod(time, period);
  }

  /** The same, to the nearest tick. */
  public long wrap(Duration time) {
    long ticks = (time.getNano() * hertz + 500_000_000) / 1_000_000_000;
    return wrap(Math.floorMod(time.getSeconds(), STAMP.period) * hertz + ticks);
  }

  /** How long {@code later} is after {@code earlier}, the short way round. */
  public long difference(long later, long earlier) {
    return wrap(later - earlier + period / 2) - period / 2;
  }

  /** The time that is written as {@code wrapped} and lies nearest to {@code reference}. */
  public long unwrap(long wrapped, long reference) {
    return reference + difference(wrapped, reference);
  }
}
