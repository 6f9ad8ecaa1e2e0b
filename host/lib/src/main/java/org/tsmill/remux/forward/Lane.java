package org.tsmill.remux.forward;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Words;
import org.tsmill.schedule.Time;

/**
 * The packets of one clock. Each waits for the next PCR, and then gets its time from its position
 * between two (ISO/IEC 13818-1, 2.4.2.2).
 */
final class Lane {
  /** In the output; {@link Pid#NULL} for packets that have no clock. */
  final int pcrPid;

  final PacketQueue queue = new PacketQueue();
  final PcrPlacer pcrs;

  /** The input's time at its last PCR. */
  long heardAt = Time.LONG_AGO;

  /** On the output's side: the last PCR to have passed, and when the last was sent. */
  @Nullable PcrMark inForce;

  long pcrSentAt;

  private final ArrayDeque<PcrMark> marks = new ArrayDeque<>();

  /** The first run that has no time yet. */
  private @Nullable PacketRun untimed;

  private long position;
  private long time;
  private boolean followed;

  Lane(int pcrPid, InputPace start, long mostDelay, Consumer<Lane> onMark) {
    this.pcrPid = pcrPid;
    position = start.position();
    time = start.time();
    pcrs =
        new PcrPlacer(
            mostDelay,
            mark -> {
              marks.add(mark);
              reach(mark.position(), mark.time());
              onMark.accept(this);
            });
  }

  /** Adds packets that lie in a row, and returns their run for the caller to describe. */
  PacketRun add(ReceivedPacket first, int count) {
    PacketRun run = queue.add(first.bytes(), first.bodyOffset() - Words.BYTES, count);
    untimed = untimed == null ? run : untimed;
    return run;
  }

  /** Goes by another clock, for want of its own. */
  void follow(InputPace pace) {
    pcrs.settle();
    followed = true;
    reach(pace.position(), pace.time());
  }

  /** Says when a position comes, which times the packets up to it. */
  private void reach(long newPosition, long newTime) {
    if (newPosition < position) {
      return;
    }
    long span = Math.max(0, newTime - time);
    long byteTime = (span << PacketRun.FRACTION_BITS) / Math.max(1, newPosition - position);
    for (; untimed != null && untimed.position <= newPosition; untimed = untimed.next) {
      untimed.knotPosition = newPosition;
      untimed.knotTime = time + span;
      untimed.byteTime = byteTime;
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
    PacketRun first = queue.first();
    return first == null || first.equals(untimed) ? Time.NEVER : first.due(0);
  }

  /** The PCR of the packet that came at a position, if that sets the clock. */
  @Nullable PcrMark takeMarkAt(long packetPosition) {
    PcrMark next = marks.peek();
    return next != null && next.position() == packetPosition ? marks.remove() : null;
  }

  /** The first PCR, if the packets before it are timed by it too. */
  @Nullable PcrMark firstMark() {
    return followed ? null : marks.peek();
  }

  long nextMarkAt() {
    PcrMark next = marks.peek();
    return next == null ? Time.NEVER : next.time();
  }
}
