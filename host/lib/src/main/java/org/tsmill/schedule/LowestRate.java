package org.tsmill.schedule;

import java.io.IOException;
import org.tsmill.BadInputException;

/** Finds, by rehearsing, the lowest constant rate that carries a multiplex. */
public final class LowestRate {
  /** The rate found is a multiple of this. */
  private static final long STEP = 1000;

  /** Gives the multiplex anew for each rehearsal. */
  public interface Replay {
    Multiplex start() throws IOException;
  }

  /** Tells whether a rate is enough. */
  public interface Trial {
    boolean passes(long rate) throws IOException;
  }

  private LowestRate() {}

  /** The lowest rate above {@code tooLow} that is enough. */
  public static long above(long tooLow, Replay replay) throws IOException {
    return passing(tooLow, rate -> ConstantRate.run(replay.start(), rate, null));
  }

  /** The lowest rate above {@code tooLow} that passes a trial. */
  public static long passing(long tooLow, Trial trial) throws IOException {
    long most = ConstantRate.MAX_RATE / STEP;
    long low = tooLow / STEP;
    long high = Math.min(most, Math.max(2 * low, 256));
    while (!trial.passes(high * STEP)) {
      if (high == most) {
        throw noneIsEnough();
      }
      low = high;
      high = Math.min(most, 2 * high);
    }
    while (high - low > 1) {
      long middle = (low + high) / 2;
      if (trial.passes(middle * STEP)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high * STEP;
  }

  /** Refuses a rate that no packetizer can keep. */
  public static void requirePossible(long rate) throws BadInputException {
    if (rate < 1 || rate > ConstantRate.MAX_RATE) {
      throw new BadInputException("the rate must be from 1 to " + ConstantRate.MAX_RATE + " bit/s");
    }
  }

  /** Tells the user that a rate is too low for the {@code whole} input, or for its start. */
  public static String explain(long rate, long needed, boolean whole) {
    return rate
        + " bit/s is too low: "
        + (whole ? "this content" : "the part read so far")
        + " needs "
        + needed
        + " bit/s to reach the decoder in time; use --rate "
        + needed
        + " or more, or --rate auto";
  }

  public static BadInputException noneIsEnough() {
    return new BadInputException(
        "no rate up to " + ConstantRate.MAX_RATE + " bit/s carries this content in time");
  }
}
