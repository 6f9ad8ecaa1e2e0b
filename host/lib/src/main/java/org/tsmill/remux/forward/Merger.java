package org.tsmill.remux.forward;

import java.io.Flushable;
import java.io.IOException;
import java.util.List;
import org.tsmill.remux.input.WallClock;
import org.tsmill.remux.plan.Notice;
import org.tsmill.schedule.Time;

/** Reads the inputs side by side, and hands their packets to the placer in the order of time. */
final class Merger {
  private final List<LaneSorter> inputs;
  private final PacketPlacer placer;

  Merger(List<LaneSorter> inputs, PacketPlacer placer) {
    this.inputs = inputs;
    this.placer = placer;
  }

  /** Goes as fast as the inputs do. */
  void run() throws IOException {
    advanceTo(Time.NEVER);
  }

  /** Keeps a fixed time behind the wall, so that no live input can hold up the others. */
  void runBy(WallClock wall, long origin, Flushable output) throws IOException {
    List<LaneSorter> live = inputs.stream().filter(LaneSorter::goesByWall).toList();
    while (true) {
      long time = wall.now() - origin - LaneSorter.LATENCY;
      for (LaneSorter input : live) {
        while (!input.intake.isIdle() && input.intake.advance()) {
          // All that has arrived.
        }
      }
      if (haveEnded(live)) {
        break;
      }
      if (time > 0) {
        advanceTo(time);
        placer.idleUntil(time);
        output.flush();
      }
      wall.pause();
    }
    // The live inputs are the job. A file beside them ends with them.
    advanceTo(live.stream().mapToLong(LaneSorter::endTime).max().orElse(0));
  }

  /**
   * Places all that is due before {@code time}, reading those inputs that can be asked for more.
   */
  private void advanceTo(long time) throws IOException {
    while (true) {
      LaneSorter behind = null;
      long horizon = time;
      for (int i = 0; i < inputs.size(); i++) {
        LaneSorter input = inputs.get(i);
        if (!input.goesByWall() && input.horizon() < horizon) {
          behind = input;
          horizon = input.horizon();
        }
      }
      placeBefore(horizon);
      if (behind == null) {
        return;
      }
      behind.intake.advance();
    }
  }

  private void placeBefore(long horizon) throws IOException {
    while (true) {
      Lane first = null;
      long due = horizon;
      long rival = horizon;
      int noticed = -1;
      long noticeAt = horizon;
      for (int i = 0; i < inputs.size(); i++) {
        LaneSorter input = inputs.get(i);
        for (int j = 0; j < input.lanes.size(); j++) {
          long next = input.lanes.get(j).nextDue();
          rival = Math.min(rival, Math.max(next, due));
          if (next < due) {
            first = input.lanes.get(j);
            due = next;
          }
        }
        Notice notice = input.notices.peek();
        if (notice != null && notice.time() < noticeAt) {
          noticed = i;
          noticeAt = notice.time();
        }
      }
      // After the last packet of all, no table is of any use.
      if (noticed >= 0 && noticeAt <= due && (first != null || !haveEnded(inputs))) {
        placer.take(noticed, inputs.get(noticed).notices.remove());
      } else if (first == null) {
        return;
      } else {
        do {
          placer.place(first, Math.min(rival, noticeAt));
        } while (first.nextDue() < Math.min(rival, noticeAt));
      }
    }
  }

  private static boolean haveEnded(List<LaneSorter> some) {
    return some.stream().allMatch(input -> input.intake.hasEnded());
  }
}
