package org.tsmill.io.net.udp;

import org.tsmill.timing.LeastDelay;

/**
 * Turns a stream's times into this machine's, all in nanoseconds. After a stall the timetable
 * moves, so that what is overdue does not leave in a burst.
 */
final class SendPace {
  /** The head start that the writer gets, since it writes in batches. */
  static final long CUSHION = 200_000_000;

  /** A datagram that is later than this has met a stall. */
  static final long TOLERANCE = 20_000_000;

  /** Time that the sender itself has lost, up to this much, is made up by going 2% faster. */
  private static final long MAX_DEBT = 1_000_000_000;

  private static final int CATCH_UP_SHARE = 50;

  /**
   * A live input's clock is followed by keeping the least slack of such a period at the cushion.
   */
  private static final long PERIOD = 10_000_000_000L;

  private static final long NANOS_PER_PPM = 200_000;
  private static final long MAX_PPM = 500;

  private final LeastDelay slacks = new LeastDelay(PERIOD);
  private final boolean followsWriter;
  private boolean started;
  private long origin;
  private long previous;
  private long debt;

  private long gainPpm;

  SendPace(boolean followsWriter) {
    this.followsWriter = followsWriter;
  }

  /** When to send the datagram that has this {@code time} and was written at {@code ready}. */
  long departure(long time, long ready, long now) {
    if (!started) {
      started = true;
      origin = now + CUSHION - time;
      previous = time;
      slacks.restart(time);
    }
    long step = time - previous;
    previous = time;
    long repaid = Math.min(debt, step / CATCH_UP_SHARE);
    debt -= repaid;
    origin -= repaid + step * gainPpm / 1_000_000;

    long late = now - (origin + time);
    boolean starved = ready - (origin + time) > 0;
    if (late > TOLERANCE && starved) {
      origin += late + CUSHION;
    } else if (late > TOLERANCE) {
      origin += late;
      debt = Math.min(MAX_DEBT, debt + late);
    }
    if (followsWriter && slacks.add(time, origin + time - ready) > 0) {
      gainPpm = Math.max(-MAX_PPM, Math.min(MAX_PPM, (slacks.least() - CUSHION) / NANOS_PER_PPM));
    }
    return origin + time;
  }
}
