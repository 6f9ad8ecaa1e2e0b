package org.tsmill.remux.forward;

import java.util.OptionalLong;
import org.tsmill.schedule.Time;
import org.tsmill.timing.Drift;
import org.tsmill.timing.LeastDelay;

/**
 * Keeps a program's place in the output in step with the arrival of its packets, though its clock
 * runs at a rate of its own. The rate changes so slowly that PCRs stay on a straight line.
 */
public final class Steering {
  /** Slopes are in parts of this. */
  private static final long WHOLE = 1_000_000_000_000L;

  private static final long MAX_SLOPE = 250 * (WHOLE / 1_000_000);

  /** 0.02 ppm a second bends 6 s of PCRs by 90 ns. */
  private static final long SLEW_PER_MILLISECOND = 20;

  /** How often the error is judged. */
  private static final long EPOCH = 10 * Time.SECOND;

  /** Clocks that have not drifted apart by this much are taken to be one. */
  private static final long DEAD_BAND = 20 * Time.MILLISECOND;

  /** The time in which an error is meant to be worked off. */
  private static final long SETTLING_MILLIS = 2_000_000;

  private final Drift arrivals = new Drift(EPOCH, SETTLING_MILLIS * Time.MILLISECOND, EPOCH);
  private final LeastDelay errors = new LeastDelay(EPOCH);
  private long slope;
  private long target;
  private boolean engaged;
  private boolean restarted = true;

  /** Since the start: the time that has passed, and what the slope has added to it. */
  private long elapsed;

  private long gained;
  private OptionalLong firstError = OptionalLong.empty();

  public long slope() {
    return slope;
  }

  /** What a slope adds to a span of up to a day. */
  static long gain(long span, long slope) {
    return slope == 0
        ? 0
        : (span / 1000_000 * slope + span % 1000_000 * slope / 1000_000) / (WHOLE / 1000_000);
  }

  /** How long a span of the program's clock takes in the output. */
  public long advance(long span) {
    long gain = gain(span, slope);
    long slew = SLEW_PER_MILLISECOND * span / Time.MILLISECOND;
    slope += Math.max(-slew, Math.min(slew, target - slope));
    elapsed += span;
    gained += gain;
    return span + gain;
  }

  /** Hears by how much a PCR arrived later than its time in the output. */
  public void observe(long error) {
    long arrival = elapsed + gained + error;
    if (restarted) {
      arrivals.step(arrival, elapsed);
    } else {
      arrivals.add(arrival, elapsed);
    }
    restarted = false;
    if (errors.add(elapsed, error) == 0) {
      return;
    }
    firstError = OptionalLong.of(firstError.orElse(errors.least()));
    long excess = errors.least() - firstError.getAsLong();
    engaged |= Math.abs(excess) > DEAD_BAND;
    if (engaged) {
      long drift = Math.round((1 / arrivals.slope() - 1) * WHOLE);
      long wanted = drift + slopeToWorkOff(excess);
      target = Math.max(-MAX_SLOPE, Math.min(MAX_SLOPE, wanted));
    }
  }

  /** The time base has changed, and with it the error. The rate is likely to be the same. */
  void restart() {
    elapsed = 0;
    gained = 0;
    errors.restart(0);
    firstError = OptionalLong.empty();
    engaged = false;
    restarted = true;
  }

  private static long slopeToWorkOff(long error) {
    long micros = error / (Time.MILLISECOND / 1000);
    return micros * 1_000_000 / SETTLING_MILLIS * (WHOLE / 1_000_000_000);
  }
}
