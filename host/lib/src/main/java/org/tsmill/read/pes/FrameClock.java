package org.tsmill.read.pes;

import org.tsmill.codec.AccessUnit;
import org.tsmill.es.frame.Frame;
import org.tsmill.ts.Clock;

/** Times frames that follow one another, as audio's do: from the last stamp, by their durations. */
public final class FrameClock {
  private long stamp = AccessUnit.NO_TIME;

  /** In 27 MHz ticks, so that no rounding adds up to a tick of the stamps. */
  private long elapsed;

  /** A frame's time, given its own stamp. Either may be {@link AccessUnit#NO_TIME}. */
  public long timeOf(Frame frame, long ownStamp) {
    if (ownStamp != AccessUnit.NO_TIME) {
      stamp = ownStamp;
      elapsed = 0;
    }
    long ticks = (elapsed + Clock.RATIO / 2) / Clock.RATIO;
    elapsed += frame.durationAt((int) Clock.SYSTEM.hertz());
    return stamp == AccessUnit.NO_TIME ? stamp : stamp + ticks;
  }
}
