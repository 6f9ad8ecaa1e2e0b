package org.tsmill.analyze.findings;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.Fault.Place;

/**
 * Where the replay is, and the time since the first packet. That time runs on through
 * discontinuities. It follows one program's clock, and moves to another if that one fails.
 */
public final class StreamTime {
  /** A clock that the time can follow. */
  public interface Leader {
    /** The bits below {@link FineTime}'s unit in a fraction. */
    int BITS = 16;

    /** Whether the PCRs on both sides give the rate. */
    boolean isMeasured();

    /** Whether the rate is measured, or constant. */
    boolean isSure();

    /** How long a packet lasts. */
    long slotTime();

    /** What {@link #slotTime} leaves out. */
    long slotFraction();
  }

  /**
   * Where time is only a guess, as at the cut ends of a variable-rate stream, this much is free.
   */
  private static final long BENEFIT_OF_DOUBT = 2 * FineTime.SECOND;

  private @Nullable Leader leader;
  private long packet;
  private long slot;
  private long now;
  private long fraction;
  private long elapsed;
  private long guessed;
  private boolean ended;

  /** Offers a clock that has a rate. */
  public void offer(Leader clock) {
    if (leader == null || (!leader.isMeasured() && clock.isMeasured())) {
      leader = clock;
    }
  }

  public void passPacket() {
    packet++;
    passSlots(1);
  }

  /** Places what is found at the end of the stream in its last packet. */
  public void stopAtLastPacket() {
    ended = true;
  }

  public void passSlots(long count) {
    slot += count;
    if (leader != null) {
      fraction += count * leader.slotFraction();
      long step = count * leader.slotTime() + (fraction >> Leader.BITS);
      fraction &= (1 << Leader.BITS) - 1;
      now += step;
      guessed = leader.isSure() ? 0 : guessed + step;
      elapsed += guessed == 0 || guessed > BENEFIT_OF_DOUBT ? step : 0;
    }
  }

  /** Counts the packets so far, and those that were passed over while sync was lost. */
  public long slot() {
    return slot;
  }

  public long packets() {
    return packet;
  }

  public boolean isKnown() {
    return now > 0;
  }

  public long now() {
    return now;
  }

  /** The time that has surely passed. Only this is held against the stream. */
  public long elapsed() {
    return elapsed;
  }

  public Place place() {
    return new Place(
        ended ? packet - 1 : packet,
        leader == null ? Optional.empty() : Optional.of(Duration.ofNanos(FineTime.nanos(now))));
  }
}
