package org.tsmill.remux.plan;

import java.io.IOException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/**
 * The output's time. At a constant rate it moves a slot with each packet, and null packets fill
 * what is left. At a variable rate each packet goes exactly when it is due.
 */
public final class Slots {
  /** The rate of a variable-rate output. */
  public static final long VARIABLE = 0;

  private final @Nullable CommandWriter out;
  private long rate;
  private long length;
  private long lengthFraction;
  private long now;
  private long fraction;

  /** When the last null packet ended, and the slots since. */
  private long busySince;

  private long busySlots;

  /** Without {@code out} this is a rehearsal. */
  public Slots(long rate, @Nullable CommandWriter out) throws IOException {
    this.out = out;
    setRate(rate);
    if (out != null && rate != VARIABLE) {
      out.slotLength(Packet.BITS * Clock.SYSTEM.hertz(), rate);
    }
  }

  private void setRate(long newRate) {
    rate = newRate;
    length = rate == VARIABLE ? 0 : Packet.BITS * Time.SECOND / rate;
    lengthFraction = rate == VARIABLE ? 0 : Packet.BITS * Time.SECOND % rate;
  }

  public long rate() {
    return rate;
  }

  /** The time of the next slot. */
  public long now() {
    return now;
  }

  public long length() {
    return length;
  }

  /** What the packetizer's clock reads. At a variable rate it stands still. */
  public long clock() {
    return rate == VARIABLE ? 0 : now / Time.TICK;
  }

  /** Whether no later slot is nearer to {@code time}. */
  public boolean hasReached(long time) {
    return time - now <= length / 2;
  }

  /** Whether a packet gets the next slot with no wait, and that slot is before {@code limit}. */
  public boolean takesNext(long due, long limit) {
    if (rate == VARIABLE) {
      now = Math.max(now, due);
      return true;
    }
    return Math.abs(due - now) < length / 2 && limit - now > length;
  }

  /** Goes on to the slot nearest to {@code time}, unless that has passed. */
  public void waitUntil(long time) throws IOException {
    if (rate == VARIABLE) {
      now = Math.max(now, time);
    }
    while (!hasReached(time)) {
      long count = Math.max(1, Math.min(time - now + length / 2, Time.SECOND) / (length + 1));
      if (out != null) {
        out.nulls(count);
      }
      pass(count);
      busySince = now;
      busySlots = 0;
    }
  }

  /** A packet has been sent. */
  public void fill() {
    busySlots++;
    pass(1);
  }

  private void pass(long slots) {
    now += slots * length;
    fraction += slots * lengthFraction;
    if (fraction >= rate && rate != VARIABLE) {
      now += fraction / rate;
      fraction %= rate;
    }
  }

  /**
   * The next packet should have gone by {@code deadline}. A rehearsal goes on at a rate that would
   * have done.
   */
  public void miss(long deadline) throws RateTooLow {
    BigInteger bits =
        BigInteger.valueOf(busySlots * Packet.BITS).multiply(BigInteger.valueOf(Time.SECOND));
    long enough =
        bits.divide(BigInteger.valueOf(Math.max(length, deadline - busySince))).longValue();
    long needed = Math.max(enough, rate + 1);
    if (out != null || needed > ConstantRate.MAX_RATE) {
      throw new RateTooLow(needed);
    }
    setRate(needed);
    now = deadline;
    fraction = 0;
  }

  /** The rate is too low, and at least {@link #needed} is needed. */
  public static final class RateTooLow extends IOException {
    private static final long serialVersionUID = 1;

    public final long needed;

    RateTooLow(long needed) {
      this.needed = needed;
    }
  }
}
