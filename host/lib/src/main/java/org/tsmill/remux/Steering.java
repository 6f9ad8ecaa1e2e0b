package org.tsmill.remux;

import org.tsmill.schedule.Time;

/**
 * Keeps a program's place in the output in step with the arrival of its packets, though its clock
 * runs at a rate of its own. The rate changes so slowly that PCRs stay on a straight line.
 */
final class Steering {
  /** Slopes are in parts of this. */
  private static final long WHOLE = 1_000_000_000_000L;

  private static final long MAX_SLOPE = 250 * (WHOLE / 1_000_000);

  /** 0.02 ppm a second bends 6 s of PCRs by 90 ns. */
  private static final long SLEW_PER_MILLISECOND = 20;

  /** Packets are delayed but never early, so the least error in this time is the true one. */
  private static final long EPOCH = 10 * Time.SECOND;

  /** Clocks that have not drifted apart by this much are taken to be one. */
  private static final long DEAD_BAND = 20 * Time.MILLISECOND;

  /** The time in which an error is meant to be worked off. */
  private static final long SETTLING_MILLIS = 2_000_000;

  private long slope;
  private long target;
  private boolean engaged;

  /** Since the start: the time that has passed, and what the slope has added to it. */
  private long elapsed;

  private long gained;
  private long epochEnd = EPOCH;
  private long leastError = Long.MAX_VALUE;
  private long firstError;

  long slope() {
    return slope;
  }

  /** What a slope adds to a span of up to a day. */
  static long gain(long span, long slope) {
    return slope == 0
        ? 0
        : (span / 1000_000 * slope + span % 1000_000 * slope / 1000_000) / (WHOLE / 1000_000);
  }

  /** How long a span of the program's clock takes in the output. */
  long advance(long span) {
    long gain = gain(span, slope);
    long slew = SLEW_PER_MILLISECOND * span / Time.MILLISECOND;
    slope += Math.max(-slew, Math.min(slew, target - slope));
    elapsed += span;
    gained += gain;
    return span + gain;
  }

  /** Hears by how much a PCR arrived later than its time in the output. */
  void observe(long error) {
    leastError = Math.min(leastError, error);
    if (elapsed < epochEnd) {
      return;
    }
    firstError = epochEnd == EPOCH ? leastError : firstError;
    long excess = leastError - firstError;
    engaged |= Math.abs(excess) > DEAD_BAND;
    if (engaged) {
      long drift = slopeFor(excess + gained, elapsed / Time.MILLISECOND);
      long wanted = drift + slopeFor(excess, SETTLING_MILLIS);
      target = Math.max(-MAX_SLOPE, Math.min(MAX_SLOPE, wanted));
    }
    epochEnd = elapsed + EPOCH;
    leastError = Long.MAX_VALUE;
  }

  /** The time base has changed, and with it the error. The rate is likely to be the same. */
  void restart() {
    elapsed = 0;
    gained = 0;
    epochEnd = EPOCH;
    leastError = Long.MAX_VALUE;
    engaged = false;
  }

  private static long slopeFor(long gain, long millis) {
    long micros = gain / (Time.MILLISECOND / 1000);
    return micros * 1_000_000 / millis * (WHOLE / 1_000_000_000);
  }
}
