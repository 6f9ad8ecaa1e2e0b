package org.tsmill.analyze.findings;

import java.math.BigInteger;
import java.time.Duration;
import org.tsmill.page.Figures;
import org.tsmill.page.Series;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/** The analysis counts time in 4096ths of a 27 MHz tick, since a byte may last less than a tick. */
public final class FineTime {
  static final int FRACTION_BITS = 12;
  public static final long TICK = 1L << FRACTION_BITS;
  public static final long STAMP_TICK = Clock.RATIO * TICK;
  public static final long MICROSECOND = 27 * TICK;
  public static final long MILLISECOND = Series.MILLISECOND;
  public static final long SECOND = 1000 * MILLISECOND;

  /** How far a PCR may be off (ISO/IEC 13818-1, 2.4.2.2), and with it each arrival time. */
  public static final long PCR_TOLERANCE = MICROSECOND / 2;

  private FineTime() {}

  public static long of(Duration duration) {
    return duration.toSeconds() * SECOND + duration.toNanosPart() * MICROSECOND / 1000;
  }

  /** To the nearest nanosecond. */
  public static long nanos(long time) {
    long rest = Math.floorMod(time, MICROSECOND);
    return Math.floorDiv(time, MICROSECOND) * 1000 + (rest * 1000 + MICROSECOND / 2) / MICROSECOND;
  }

  /** A span, for people. */
  public static String text(long time) {
    return Figures.nanos(nanos(time));
  }

  /** The bit/s of so many packets in a time above 0, to the nearest. */
  public static long bitRate(long packets, long time) {
    if (packets < Long.MAX_VALUE / 2 / (Packet.BITS * SECOND)) {
      return (packets * Packet.BITS * SECOND + time / 2) / time;
    }
    return BigInteger.valueOf(packets)
        .multiply(BigInteger.valueOf(Packet.BITS * SECOND))
        .add(BigInteger.valueOf(time / 2))
        .divide(BigInteger.valueOf(time))
        .longValue();
  }
}
