package org.tsmill.io.net.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Puts one sender's packets in order. Packets pass at once unless one before them is missing, and
 * then wait for as long as reordering or FEC may still bring it. The start waits as a gap does,
 * since the first packet to arrive need not be the first. Times are in nanoseconds.
 */
final class Resequencer {
  /** A packet further ahead than this, or before the start, is not believed on its own. */
  static final int MAX_STEP = 256;

  static final long REORDER_WAIT = 100_000_000;

  /** A sender's first FEC is waited for this long. */
  static final long FIRST_FEC_WAIT = 2_000_000_000;

  private static final int MAX_HELD = SequenceWindow.SIZE / 2;

  /** A column's FEC is due within the next matrix, and may itself be this many packets late. */
  private static final int FEC_MARGIN = 32;

  private final SequenceWindow window = new SequenceWindow();
  private final FecDecoder fec;
  private final int ssrc;
  private final long fecExpectedUntil;
  private final ReceptionCounts counts;
  private final Consumer<ByteBuffer> output;
  private boolean started;
  private long start;
  private long next;
  private long highest;

  Resequencer(
      RtpPacket first,
      long now,
      boolean hearsFec,
      ReceptionCounts counts,
      Consumer<ByteBuffer> output) {
    this.counts = counts;
    this.output = output;
    ssrc = first.ssrc();
    fec = new FecDecoder(window, ssrc);
    fecExpectedUntil = now + (hearsFec ? FIRST_FEC_WAIT : 0);
    start = first.sequence();
    next = start;
    highest = start;
    window.put(new SequenceWindow.Entry(start, first, now, false));
  }

  int ssrc() {
    return ssrc;
  }

  /** How far a sequence number is ahead of the highest so far, the short way round. */
  int lead(int sequence) {
    return (short) (sequence - highest);
  }

  /** Whether a packet plainly belongs to this run of the sender. */
  boolean fits(RtpPacket packet) {
    int lead = lead(packet.sequence());
    if (packet.ssrc() != ssrc || lead > MAX_STEP || lead <= -SequenceWindow.SIZE + MAX_STEP) {
      return false;
    }
    SequenceWindow.Entry known = window.get(highest + lead);
    return known == null
        ? highest + lead >= start - MAX_STEP
        : known.packet().payload().equals(packet.payload());
  }

  void add(RtpPacket packet, long now) {
    long number = highest + lead(packet.sequence());
    SequenceWindow.Entry known = window.get(number);
    if (known != null && !known.repaired()) {
      counts.duplicates++;
      return;
    }
    if (started && number < next) {
      if (known == null || number < start) {
        counts.late++;
        return;
      }
      counts.repaired--; // FEC was quicker, but the packet was only overtaken.
    }
    counts.reordered += number < highest ? 1 : 0;
    if (!started && number < start) {
      start = number;
      next = number;
    }
    if (number - next >= MAX_HELD) {
      repair(highest, now);
      passUpTo(number - MAX_HELD);
    }
    highest = Math.max(highest, number);
    window.put(new SequenceWindow.Entry(number, packet, now, false));
    passWhatIsInOrder();
  }

  void add(FecPacket parity) {
    int lead = lead(parity.firstSequence());
    if (lead > -MAX_HELD && lead <= MAX_STEP) {
      fec.add(highest + lead, parity);
    }
  }

  /** Repairs the gaps, and gives up on those that have waited long enough. */
  void advance(long now) {
    if (next > highest) {
      return;
    }
    repair(highest, now);
    passWhatIsInOrder();
    while (next <= highest) {
      SequenceWindow.Entry waiting = window.get(next);
      for (long number = next; waiting == null && number < highest; ) {
        waiting = window.get(++number);
      }
      if (waiting == null || now - waiting.time() < REORDER_WAIT || fecMayStillCome(now)) {
        return;
      }
      passUpTo(next);
    }
  }

  /** Passes on all that it holds. Once the sender is silent, FEC also shows a lost tail. */
  void flush(boolean silent, long now) {
    long last = silent ? Math.max(highest, fec.lastProtected()) : highest;
    repair(last, now);
    highest = last;
    passUpTo(last);
  }

  private boolean fecMayStillCome(long now) {
    boolean expected = now - fecExpectedUntil < 0 || fec.lastProtected() > highest - MAX_HELD;
    return expected && highest - next < 2L * fec.matrixSize() + FEC_MARGIN;
  }

  private void repair(long last, long now) {
    fec.repair(started ? next : next - FecMatrix.MAX_SIZE, last, now);
  }

  private void passUpTo(long last) {
    while (!started && window.get(next - 1) != null) {
      start = --next;
    }
    started = true;
    while (next <= last) {
      passOne();
    }
    passWhatIsInOrder();
  }

  private void passWhatIsInOrder() {
    while (started && window.get(next) != null) {
      passOne();
    }
  }

  private void passOne() {
    SequenceWindow.Entry entry = window.get(next++);
    if (entry == null) {
      counts.lost++;
    } else {
      counts.repaired += entry.repaired() ? 1 : 0;
      output.accept(entry.packet().payload());
    }
  }
}
