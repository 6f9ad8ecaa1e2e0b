package org.tsmill.analyze.buffers;

import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Limit;
import org.tsmill.ts.Packet;

/**
 * TB or TBsys (ISO/IEC 13818-1, 2.4.2.3). A byte leaves one byte's draining time after it came, or
 * after the byte before it left, whichever is later.
 */
public final class TransportBuffer {
  static final int SIZE = 512;

  private static final int LAST_BYTE = Packet.SIZE - 1;

  public final Gauge gauge;

  private final Limit occupied;
  private Drain drain = Drain.INSTANT;
  private long emptyAt = Long.MIN_VALUE;
  private long occupiedSince;

  /** Of the latest packet: when draining began, and when its last byte came. */
  private long start;

  private long lastArrival;
  private long slotTime;

  TransportBuffer(Gauge gauge, Limit occupied) {
    this.gauge = gauge;
    this.occupied = occupied;
  }

  void configure(int size, Drain newDrain) {
    gauge.size = size;
    drain = newDrain;
  }

  void clear() {
    emptyAt = Long.MIN_VALUE;
  }

  void enter(ProgramClock clock, long slot, int pid) {
    long earliest = clock.earliestStart(slot, drain.timeFor(Packet.PCR_BYTE));
    // Bytes that come exactly as fast as they leave do not linger.
    if (emptyAt <= earliest + FineTime.PCR_TOLERANCE) {
      occupiedSince = earliest;
    }
    start = Math.max(emptyAt, earliest);
    slotTime = clock.slotTime();
    lastArrival = clock.arrival(slot, LAST_BYTE);
    long unhindered = lastArrival + drain.timeFor(1);
    emptyAt = Math.max(start + drain.timeFor(Packet.SIZE), unhindered);
    if (emptyAt == unhindered) {
      occupiedSince = lastArrival;
    }
    if (gauge.size > 0) {
      gauge.read(drain.bytesIn(emptyAt - lastArrival), pid);
      occupied.check(emptyAt - occupiedSince, pid);
    }
  }

  /** When all but the last {@code remaining} bytes of the latest packet have left. */
  long departure(int remaining) {
    if (remaining == 0) {
      return emptyAt;
    }
    long arrival = lastArrival - remaining * slotTime / Packet.SIZE;
    return Math.max(start + drain.timeFor(Packet.SIZE - remaining), arrival + drain.timeFor(1));
  }

  /** How many of the latest packet's last {@code count} bytes have not left at {@code time}. */
  int remaining(long time, int count) {
    int low = 0;
    int high = time >= emptyAt ? 0 : count;
    while (low < high) {
      int middle = (low + high) / 2;
      if (departure(middle) <= time) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
