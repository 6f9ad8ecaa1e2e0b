package org.tsmill.es.raw;

import java.math.BigInteger;

/** Counts samples or fields into 90 kHz ticks. The remainder carries over, so it never drifts. */
final class SampleClock {
  static final int HERTZ = 90_000;

  /** A change of rate drops the remainder, which is less than one unit of this fraction. */
  private static final int FRACTION_BITS = 16;

  private long time;
  private long remainder;
  private long steps;
  private long seconds;
  private long stepWhole;
  private long stepRemainder;

  /** From now on, this many steps take this many seconds. */
  void setRate(long steps, long seconds) {
    if (steps != this.steps || seconds != this.seconds) {
      this.steps = steps;
      this.seconds = seconds;
      BigInteger[] step =
          BigInteger.valueOf(seconds)
              .multiply(BigInteger.valueOf((long) HERTZ << FRACTION_BITS))
              .divideAndRemainder(BigInteger.valueOf(steps));
      stepWhole = step[0].longValueExact();
      stepRemainder = step[1].longValueExact();
      remainder = 0;
    }
  }

  void advance(int count) {
    remainder += count * stepRemainder;
    time += count * stepWhole + remainder / steps;
    remainder %= steps;
  }

  /** To the nearest tick. */
  long now() {
    return (time + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS;
  }
}
