package org.tsmill.remux;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Packet;

/**
 * Sends each packet in the slot nearest to its time. Where the input is denser than the slots,
 * video gives way: its decoder has most of a second in hand, and audio's only some milliseconds.
 */
final class Placer {
  /** A packet may always be this late, and never later than the longest. */
  private static final long HARMLESS_DELAY = 10 * Time.MILLISECOND;

  private static final long LONGEST_DELAY = Time.SECOND;

  /** Scrambling hides how long a picture can wait. */
  private static final long SCRAMBLED_VIDEO_DELAY = 100 * Time.MILLISECOND;

  private final Slots slots;
  private final @Nullable CommandWriter out;
  private final Chores chores;
  private final @Nullable Runnable whenLate;

  /** The video that has given way, and each packet's lane. */
  private final PacketQueue backlog = new PacketQueue();

  private final ArrayDeque<Lane> backlogLanes = new ArrayDeque<>();
  private long idleUntil;
  private long timeBases;

  /** Without {@code whenLate}, a packet that misses its decoder ends the job. */
  Placer(Slots slots, TableEditor editor, @Nullable CommandWriter out, @Nullable Runnable whenLate)
      throws IOException {
    this.whenLate = whenLate;
    this.slots = slots;
    this.out = out;
    chores = new Chores(slots, editor, out);
  }

  /** How many times a program's clock was set anew. */
  long timeBases() {
    return timeBases;
  }

  /** Takes a lane's first packet. */
  void place(Lane lane) throws IOException {
    PacketQueue queue = lane.queue;
    long due = chores.origin + Math.max(lane.nextDue(), idleUntil);
    fillUntil(due);
    boolean opens =
        (lane.inForce == null || (queue.record() & Lane.HAS_PCR) != 0) && followClock(lane);
    boolean givesWay = (queue.record() & Lane.VIDEO) != 0 && !opens;
    if (givesWay && (!backlogLanes.isEmpty() || slots.now() - due > 2 * slots.length())) {
      queue.moveFirstTo(backlog, due);
      backlogLanes.add(lane);
    } else {
      send(lane, queue, due, opens);
    }
  }

  /** Fills the slots up to a time. A packet that turns out to be due earlier is not held late. */
  void idleUntil(long time) throws IOException {
    idleUntil = Math.max(idleUntil, time);
    fillUntil(chores.origin + time);
  }

  void take(int input, Notice notice) throws IOException {
    fillUntil(chores.origin + notice.time());
    chores.take(input, notice);
  }

  /** Sends the video that is still waiting. */
  void finish() throws IOException {
    while (!backlogLanes.isEmpty()) {
      fillUntil(slots.now() + slots.length());
    }
  }

  /** Returns whether the lane's first packet starts a new time base. */
  private boolean followClock(Lane lane) throws IOException {
    Mark own = lane.takeMark();
    Mark mark = own == null && lane.inForce == null ? lane.firstMark() : own;
    if (mark == null) {
      return false;
    }
    boolean opens = own != null && own.opens();
    if (lane.inForce == null) {
      chores.keepTime(lane);
    } else if (opens && !mark.equals(lane.inForce)) {
      timeBases++;
      finish(); // No stamp of the old time base may follow.
    }
    lane.inForce = mark;
    return opens;
  }

  private void fillUntil(long time) throws IOException {
    while (true) {
      if (chores.doOneIfDue()) {
        if (slots.now() - time > LONGEST_DELAY) {
          slots.miss(time + LONGEST_DELAY);
        }
      } else if (slots.hasReached(time) && !isBacklogPressing()) {
        return;
      } else if (backlogLanes.isEmpty()) {
        slots.waitUntil(Math.min(time, chores.nextAt()));
      } else {
        send(backlogLanes.remove(), backlog, backlog.time(backlog.head()), false);
      }
    }
  }

  private void send(Lane lane, PacketQueue queue, long due, boolean opens) throws IOException {
    if (slots.now() - due > HARMLESS_DELAY
        && slots.now() > deadlineOf(lane, queue, due) + slots.length()) {
      miss(deadlineOf(lane, queue, due), due);
    }
    long record = queue.record();
    boolean restamps = (record & Lane.HAS_PCR) != 0 && lane.inForce != null;
    if (restamps) {
      chores.setClock(lane, RecordPacket.PID.get(record));
    }
    if (out != null && (record & Lane.ONLY_PCR) == 0) {
      if (opens) {
        queue.bodies()[queue.bodyOffset() + 1] |= (byte) Packet.DISCONTINUITY;
      }
      out.forward(record, restamps, queue.bodies(), queue.bodyOffset());
    } else if (out != null && opens) {
      out.newTimeBase(out.streamOf(lane.pcrPid));
    } else if (out != null) {
      out.empty(out.streamOf(lane.pcrPid), restamps);
    }
    slots.fill();
    queue.drop();
  }

  /** A live job cannot be run again, so it goes on for as long as it can catch up. */
  private void miss(long deadline, long due) throws IOException {
    if (whenLate == null || slots.now() - due > LONGEST_DELAY) {
      slots.miss(deadline);
    } else {
      whenLate.run();
    }
  }

  private boolean isBacklogPressing() {
    Lane lane = backlogLanes.peek();
    return lane != null && slots.now() >= deadlineOf(lane, backlog, backlog.time(backlog.head()));
  }

  private long deadlineOf(Lane lane, PacketQueue queue, long due) {
    long allowed = LONGEST_DELAY;
    if (RecordPacket.SCRAMBLING.isSet(queue.record())) {
      allowed = (queue.record() & Lane.VIDEO) != 0 ? SCRAMBLED_VIDEO_DELAY : HARMLESS_DELAY;
    } else if (queue.stamp() != Lane.NO_STAMP && lane.inForce != null) {
      long slack = chores.origin + lane.inForce.timeOf(queue.stamp()) - due;
      // What was late in the input is no fault of the rate. All else needs time to pass TB and MB.
      allowed =
          slack < 0 ? allowed : Math.max(HARMLESS_DELAY, Math.min(allowed, slack - HARMLESS_DELAY));
    }
    return due + allowed;
  }
}
