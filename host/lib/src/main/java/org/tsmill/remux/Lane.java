package org.tsmill.remux;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.schedule.Time;

/**
 * The packets of one clock. Each waits for the next PCR, and then gets its time from its position
 * between two (ISO/IEC 13818-1, 2.4.2.2).
 */
final class Lane {
  /** Bits of a queued record beyond the header's. */
  static final long HAS_PCR = 1L << 32;

  static final long ONLY_PCR = 1L << 33;
  static final long VIDEO = 1L << 34;

  /** The stamp of a packet that no decoder waits for. */
  static final long NO_STAMP = -1;

  private static final long HEADER = (1L << 32) - 1;
  private static final int FRACTION_BITS = 16;

  /** In the output; {@link Pid#NULL} for packets that have no clock. */
  final int pcrPid;

  final PacketQueue queue = new PacketQueue();
  final TimeBase timeBase;

  /** The input's time at its last PCR. */
  long heardAt = Time.LONG_AGO;

  /** On the output's side: the last PCR to have passed, and when the last was sent. */
  @Nullable Mark inForce;

  long pcrSentAt;

  private final ArrayDeque<Mark> marks = new ArrayDeque<>();

  /** The packets before this number hold their times; the others still hold their positions. */
  private long timed;

  private long position;
  private long time;
  private boolean followed;

  Lane(int pcrPid, Pace start, long mostDelay, Consumer<Lane> onMark) {
    this.pcrPid = pcrPid;
    position = start.position();
    time = start.time();
    timeBase =
        new TimeBase(
            mostDelay,
            mark -> {
              marks.add(mark);
              reach(mark.position(), mark.time());
              onMark.accept(this);
            });
  }

  void add(ReceivedPacket packet, int pid, long flags, long packetPosition, long stamp) {
    queue.add(
        packet.bytes(),
        packet.bodyOffset(),
        (packet.recordUnder(pid) & HEADER) | flags,
        packetPosition,
        stamp);
  }

  /** Goes by another clock, for want of its own. */
  void follow(Pace pace) {
    timeBase.settle();
    followed = true;
    reach(pace.position(), pace.time());
  }

  /** Says when a position comes, which times the packets up to it. */
  private void reach(long newPosition, long newTime) {
    if (newPosition < position) {
      return;
    }
    long span = Math.max(0, newTime - time);
    long perByte = (span << FRACTION_BITS) / Math.max(1, newPosition - position);
    for (; timed < queue.tail() && queue.time(timed) <= newPosition; timed++) {
      long ahead = newPosition - queue.time(timed);
      queue.setTime(timed, time + span - Math.min(span, (ahead * perByte) >> FRACTION_BITS));
    }
    position = newPosition;
    time += span;
  }

  long position() {
    return position;
  }

  /** No packet that is still to be timed will be due before this. */
  long horizon() {
    return time;
  }

  /** When the first packet is due; never, if that is not known yet. */
  long nextDue() {
    return queue.head() < timed ? queue.time(queue.head()) : Time.NEVER;
  }

  /** The first packet's own PCR, if that sets the clock. */
  @Nullable Mark takeMark() {
    Mark next = marks.peek();
    return next != null && next.packet() == queue.head() ? marks.remove() : null;
  }

  /** The first PCR, if the packets before it are timed by it too. */
  @Nullable Mark firstMark() {
    return followed ? null : marks.peek();
  }

  long nextMarkAt() {
    Mark next = marks.peek();
    return next == null ? Time.NEVER : next.time();
  }
}
