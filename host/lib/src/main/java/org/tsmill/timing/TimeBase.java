package org.tsmill.timing;

import org.tsmill.ts.Clock;

/**
 * Follows one PID's PCRs, and says where a new time base starts (ISO/IEC 13818-1, 2.4.3.5). Few
 * streams signal that, so a step back or a long one counts too. Times are 27 MHz ticks.
 */
public final class TimeBase {
  /** In place of a step, for a PCR that is not of the time base of the one before. */
  public static final long JUMP = -1;

  /** The longest step for a job that has no need to be stricter: 100 times what is legal. */
  public static final long LONGEST_STEP = Clock.SYSTEM.millis(10_000);

  private final long longestStep;
  private boolean begun;
  private long last;

  public TimeBase(long longestStep) {
    this.longestStep = longestStep;
  }

  /** The time from one PCR to the next, or {@link #JUMP}. */
  public static long step(long earlier, long later, long longest) {
    long step = Clock.SYSTEM.difference(later, earlier);
    return step >= 0 && step <= longest ? step : JUMP;
  }

  /** The time since the last PCR, or {@link #JUMP}; 0 for the first. */
  public long advance(long pcr, boolean discontinuity) {
    long step = !begun ? 0 : discontinuity ? JUMP : step(last, pcr, longestStep);
    begun = true;
    last = pcr;
    return step;
  }
}
