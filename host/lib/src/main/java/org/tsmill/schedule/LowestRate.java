package org.tsmill.schedule;

import java.io.IOException;
import java.util.OptionalLong;

/** Finds, by rehearsing, the lowest constant rate that carries a multiplex. */
public final class LowestRate {
  /** The rate found is a multiple of this. */
  private static final long STEP = 1000;

  /** Gives the multiplex anew for each rehearsal. */
  public interface Replay {
    Multiplex start() throws IOException;
  }

  private LowestRate() {}

  /** The lowest rate above {@code tooLow} that is enough; empty if none is. */
  public static OptionalLong above(long tooLow, Replay replay) throws IOException {
    long most = ConstantRate.MAX_RATE / STEP;
    long low = tooLow / STEP;
    long high = Math.min(most, Math.max(2 * low, 256));
    while (!ConstantRate.run(replay.start(), high * STEP, null)) {
      if (high == most) {
        return OptionalLong.empty();
      }
      low = high;
      high = Math.min(most, 2 * high);
    }
    while (high - low > 1) {
      long middle = (low + high) / 2;
      if (ConstantRate.run(replay.start(), middle * STEP, null)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return OptionalLong.of(high * STEP);
  }
}
