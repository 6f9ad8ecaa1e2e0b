package org.tsmill.analyze.buffers;

import java.math.BigInteger;
import org.tsmill.analyze.findings.FineTime;

/**
 * A rate at which a buffer empties. It converts between bytes and {@link FineTime} without
 * dividing.
 */
final class Drain {
  /** Amounts that are not whole bytes have this many bits below the byte. */
  static final int FRACTION_BITS = 16;

  /** For a stage that takes no time to speak of. */
  static final Drain INSTANT = new Drain(100_000_000_000L);

  private static final int TIME_BITS = 8;

  /** About 10 minutes, in which any buffer empties. */
  private static final long LONG_TIME = 1L << 46;

  private final long byteTime;
  private final long bytesPerTime;

  Drain(long bitsPerSecond) {
    long rate = Math.max(1000, bitsPerSecond);
    byteTime = ((8 * FineTime.SECOND) << TIME_BITS) / rate;
    bytesPerTime =
        BigInteger.valueOf(rate)
            .shiftLeft(Long.SIZE)
            .divide(BigInteger.valueOf(8 * FineTime.SECOND))
            .longValue();
  }

  long timeFor(long bytes) {
    return (bytes * byteTime) >> TIME_BITS;
  }

  /** How much drains in a time that is not negative, with {@link #FRACTION_BITS}. */
  long amountIn(long time) {
    return Math.multiplyHigh(Math.min(time, LONG_TIME) << FRACTION_BITS, bytesPerTime);
  }

  long bytesIn(long time) {
    return amountIn(time) >> FRACTION_BITS;
  }
}
