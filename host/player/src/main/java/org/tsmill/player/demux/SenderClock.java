package org.tsmill.player.demux;

import java.util.OptionalDouble;
import org.tsmill.player.base.Nanos;
import org.tsmill.timing.Drift;

/** A live sender's clock, recovered from when its PCRs arrive. */
public final class SenderClock {
  /** A reading this far ahead of the line, or behind it, sets the clock anew. */
  private static final long STEP_AHEAD = 250 * Nanos.MILLI;

  private static final long STEP_BEHIND = Nanos.SECOND;

  /** A backlog comes in a rush, so just after a step much less makes the next. */
  private static final long SETTLING = 200 * Nanos.MILLI;

  private static final long STEP_WHILE_SETTLING = 20 * Nanos.MILLI;
  private static final long LAG_MEMORY = 10 * Nanos.SECOND;
  private static final long LONGEST_LAG = 3 * Nanos.SECOND;

  private final Drift line = new Drift(500 * Nanos.MILLI, 120 * Nanos.SECOND, 30 * Nanos.SECOND);
  private boolean lost = true;

  /** Whether the last reading was far off and may be damaged, so that the next must bear it out. */
  private boolean doubted;

  private long latest;
  private long steppedAt;

  /** The greatest lag of this span of {@link #LAG_MEMORY}, and of the one before. */
  private long lag;

  private long earlierLag;
  private long lagSince;

  public synchronized void observe(long reading, long arrival) {
    long error = reading - line.readingAt(arrival);
    boolean settling = arrival - steppedAt < SETTLING;
    boolean far = error > STEP_AHEAD || error < -STEP_BEHIND;
    doubted = far && !doubted && !lost && !settling;
    if (doubted) {
      return;
    }
    latest = reading;
    if (lost || far || (settling && error > STEP_WHILE_SETTLING)) {
      line.step(arrival, reading);
      steppedAt = arrival;
      lost = false;
    } else {
      line.add(arrival, reading);
    }
  }

  /** A unit that is due at {@code time} has begun to arrive. Some senders send it after that. */
  public synchronized void noteUnit(long time, long arrival) {
    if (arrival - lagSince > LAG_MEMORY) {
      earlierLag = lag;
      lag = 0;
      lagSince = arrival;
    }
    if (!lost && latest - time <= LONGEST_LAG) {
      lag = Math.max(lag, latest - time);
    }
  }

  /** The next reading sets the clock anew. */
  public synchronized void lose() {
    lost = true;
  }

  public synchronized boolean isSettled(long now) {
    return !lost && now - steppedAt >= SETTLING;
  }

  /** Whether all that is due by {@code time} has arrived, or never will. */
  public synchronized boolean hasSent(long time) {
    return !lost && latest - Math.max(lag, earlierLag) >= time;
  }

  /** The latest media time that should have arrived by then. */
  public synchronized long sentBy(long systemTime) {
    return line.readingAt(systemTime) - Math.max(lag, earlierLag);
  }

  public OptionalDouble ppm() {
    return line.ppm();
  }

  public double slope() {
    return line.slope();
  }
}
