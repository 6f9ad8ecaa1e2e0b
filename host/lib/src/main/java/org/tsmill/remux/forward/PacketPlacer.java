package org.tsmill.remux.forward;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Words;
import org.tsmill.layout.TableEditor;
import org.tsmill.remux.plan.Notice;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.Time;
import org.tsmill.ts.Packet;

/**
 * Sends each packet in the slot nearest to its time. Where the input is denser than the slots,
 * video gives way: its decoder has most of a second in hand, and audio's only some milliseconds.
 */
final class PacketPlacer {
  /** A packet may always be this late, and never later than the longest. */
  private static final long HARMLESS_DELAY = 10 * Time.MILLISECOND;

  private static final long LONGEST_DELAY = Time.SECOND;

  /** Scrambling hides how long a picture can wait. */
  private static final long SCRAMBLED_VIDEO_DELAY = 100 * Time.MILLISECOND;

  private final Slots slots;
  private final @Nullable CommandWriter out;
  private final TableAndPcrInserter chores;
  private final @Nullable Runnable whenLate;

  /** The video that has given way, and each packet's lane. */
  private final PacketQueue backlog = new PacketQueue();

  private final ArrayDeque<Lane> backlogLanes = new ArrayDeque<>();
  private long idleUntil;
  private long timeBases;

  /** Without {@code whenLate}, a packet that misses its decoder ends the job. */
  PacketPlacer(
      Slots slots, TableEditor editor, @Nullable CommandWriter out, @Nullable Runnable whenLate)
      throws IOException {
    this.slots = slots;
    this.out = out;
    this.whenLate = whenLate;
    chores = new TableAndPcrInserter(slots, editor, out);
  }

  /** How many times a program's clock was set anew. */
  long timeBases() {
    return timeBases;
  }

  /** Takes a lane's first packet, and perhaps more that are due before {@code limit}. */
  void place(Lane lane, long limit) throws IOException {
    PacketQueue queue = lane.queue;
    PacketRun run = Objects.requireNonNull(queue.first());
    long due = dueOf(run, 0);
    fillUntil(due);
    boolean opens =
        (lane.inForce == null || run.pcr != PacketRun.Pcr.NONE) && followClock(lane, run);
    boolean behind = !backlogLanes.isEmpty() || slots.now() - due > 2 * slots.length();
    if (behind && run.video && !opens) {
      backlog.add(queue.bytes(), queue.offset(), 1).copyFirstOf(run, due);
      backlogLanes.add(lane);
      queue.drop(run, 1);
    } else if (behind || run.pcr != PacketRun.Pcr.NONE) {
      send(lane, queue, due, opens);
    } else {
      sendInARow(queue, run, Math.min(chores.origin + limit, chores.nextAt()));
    }
  }

  /** The short way for nearly all packets: as many of a run as take one slot after another. */
  private void sendInARow(PacketQueue queue, PacketRun run, long limit) throws IOException {
    int most = Math.min(run.count, CommandWriter.MOST_FORWARDED);
    int count = 0;
    long due;
    do {
      slots.fill();
      count++;
    } while (count < most && (due = dueOf(run, count)) < limit && slots.takesNext(due, limit));
    if (out != null) {
      out.forward(run.pid, false, queue.bytes(), queue.offset(), count);
    }
    queue.drop(run, count);
  }

  private long dueOf(PacketRun run, int index) {
    return chores.origin + Math.max(run.due(index), idleUntil);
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
  private boolean followClock(Lane lane, PacketRun first) throws IOException {
    PcrMark own = lane.takeMarkAt(first.position);
    PcrMark mark = own == null && lane.inForce == null ? lane.firstMark() : own;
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
        continue;
      }
      PacketRun waiting = backlog.first();
      if (waiting != null
          && (!slots.hasReached(time)
              || slots.now() >= deadlineOf(backlogLanes.element(), waiting, waiting.due(0)))) {
        send(backlogLanes.remove(), backlog, waiting.due(0), false);
      } else if (slots.hasReached(time)) {
        return;
      } else {
        slots.waitUntil(Math.min(time, chores.nextAt()));
      }
    }
  }

  private void send(Lane lane, PacketQueue queue, long due, boolean opens) throws IOException {
    PacketRun run = Objects.requireNonNull(queue.first());
    if (slots.now() - due > HARMLESS_DELAY
        && slots.now() > deadlineOf(lane, run, due) + 2 * slots.length()) {
      miss(deadlineOf(lane, run, due), due);
    }
    boolean restamps = run.pcr != PacketRun.Pcr.NONE && lane.inForce != null;
    if (restamps) {
      chores.setClock(lane, run.pid);
    }
    if (out != null && run.pcr != PacketRun.Pcr.KEEP_ALONE) {
      if (opens) {
        queue.bytes()[queue.offset() + Words.BYTES + 1] |= (byte) Packet.DISCONTINUITY;
      }
      out.forward(run.pid, restamps, queue.bytes(), queue.offset(), 1);
    } else if (out != null && opens) {
      out.newTimeBase(out.streamOf(run.pid));
    } else if (out != null) {
      out.empty(out.streamOf(run.pid), restamps);
    }
    slots.fill();
    queue.drop(run, 1);
  }

  /** A live job cannot be run again, so it goes on for as long as it can catch up. */
  private void miss(long deadline, long due) throws IOException {
    if (whenLate == null || slots.now() - due > LONGEST_DELAY) {
      slots.miss(deadline);
    } else {
      whenLate.run();
    }
  }

  private long deadlineOf(Lane lane, PacketRun run, long due) {
    if (run.scrambled) {
      return due + (run.video ? SCRAMBLED_VIDEO_DELAY : HARMLESS_DELAY);
    }
    long slack =
        run.stamp == PacketRun.NO_STAMP || lane.inForce == null
            ? -1
            : chores.origin + lane.inForce.timeOf(run.stamp) - due;
    // What was late in the input is no fault of the rate. All else needs time to pass TB and MB.
    return due
        + (slack < 0
            ? LONGEST_DELAY
            : Math.max(HARMLESS_DELAY, Math.min(LONGEST_DELAY, slack - HARMLESS_DELAY)));
  }
}
