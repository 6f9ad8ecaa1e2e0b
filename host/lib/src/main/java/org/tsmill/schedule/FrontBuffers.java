package org.tsmill.schedule;

import org.tsmill.es.frame.BufferLimits;
import org.tsmill.ts.Packet;

/**
 * A stream's TB and, for video, MB: two leaky buckets, each kept as the time at which it will be
 * empty. MB never stalls here, since nothing is sent that EB lacks room for.
 */
final class FrontBuffers {
  /** What TB may hold as a packet starts to arrive: its 512 bytes less that packet and a margin. */
  private static final int TB_BACKLOG = 312;

  /** Likewise for MB, which has at least 1333 bytes at every level. More would gain nothing. */
  private static final int MB_BACKLOG = 768;

  /** Each must run empty once a second. After this long, it is left to. */
  private static final long LONGEST_BUSY = 700 * Time.MILLISECOND;

  private BufferLimits limits;
  private long packetTime;
  private long tbSpan;
  private long bodyLeakTime;
  private long mbSpan;
  private boolean restsMb;

  private long tbEmpty = Time.LONG_AGO;
  private long tbBusySince = Time.LONG_AGO;
  private long mbEmpty = Time.LONG_AGO;
  private long mbBusySince = Time.LONG_AGO;

  FrontBuffers(BufferLimits limits) {
    this.limits = limits;
    derive();
  }

  FrontBuffers copy() {
    FrontBuffers copy = new FrontBuffers(limits);
    copy.tbEmpty = tbEmpty;
    copy.tbBusySince = tbBusySince;
    copy.mbEmpty = mbEmpty;
    copy.mbBusySince = mbBusySince;
    return copy;
  }

  @SuppressWarnings("ReferenceEquality") // Equal limits only cost the derivation
  void follow(BufferLimits newLimits) {
    if (newLimits != limits) {
      limits = newLimits;
      derive();
    }
  }

  private void derive() {
    packetTime = Time.toCarry(Packet.SIZE, limits.transportRate());
    tbSpan = Time.toCarry(TB_BACKLOG, limits.transportRate());
    bodyLeakTime = limits.isVideo() ? Time.toCarry(Packet.BODY_SIZE, limits.leakRate()) : 0;
    mbSpan = limits.isVideo() ? Time.toCarry(MB_BACKLOG, limits.leakRate()) : 0;
    restsMb = limits.canRestMb();
  }

  /** How long TB takes to pass a packet on. */
  long packetTime() {
    return packetTime;
  }

  /** How long the slower of the two takes. */
  long pace() {
    return Math.max(packetTime, bodyLeakTime);
  }

  /** When the last packet left TB, or will; 0 before the first. */
  long lastEmptied() {
    return Math.max(0, tbEmpty);
  }

  /** When TB has room for a packet. */
  long roomAt() {
    return tbEmpty - tbSpan;
  }

  /** When a packet of data may be sent. {@code lead} is how early its first byte can arrive. */
  long readyAt(long lead) {
    long ready = tbEmpty - tbBusySince > LONGEST_BUSY ? tbEmpty + Time.TICK : roomAt();
    if (!limits.isVideo()) {
      return ready;
    }
    if (restsMb && mbEmpty - mbBusySince > LONGEST_BUSY) {
      return Math.max(ready, mbEmpty + lead);
    }
    return mbEmpty - mbSpan > tbEmpty ? Math.max(ready, mbEmpty - mbSpan) : ready;
  }

  /** Whether full packets in every slot from {@code now} on would each pass without a trace. */
  boolean keepsUp(long now, long slotLength) {
    return now > tbEmpty
        && mbEmpty + bodyLeakTime <= now + slotLength
        && slotLength > packetTime + 1
        && slotLength * Packet.BODY_SIZE >= (bodyLeakTime + 1) * Packet.SIZE;
  }

  /** Takes a packet with so many bytes of data, and returns when they have passed through. */
  long admit(long now, long slotLength, long lead, int data) {
    if (now > tbEmpty) {
      tbBusySince = now;
    }
    tbEmpty = Math.max(tbEmpty, now) + packetTime;
    long pastTb = Math.max(tbEmpty, now + slotLength);
    if (data == 0 || !limits.isVideo()) {
      return pastTb;
    }
    long leak = data == Packet.BODY_SIZE ? bodyLeakTime : Time.toCarry(data, limits.leakRate());
    long feed = Math.max(slotLength, packetTime) * Packet.BODY_SIZE / Packet.SIZE;
    long lag = Math.max(0, bodyLeakTime - feed);
    if (now >= mbEmpty + lead || (lag == 0 && mbEmpty + leak <= pastTb)) {
      mbBusySince = now;
    }
    mbEmpty = Math.max(mbEmpty + leak, pastTb + lag);
    // A decoder that moves whole packets is later by one.
    return mbEmpty + bodyLeakTime;
  }
}
