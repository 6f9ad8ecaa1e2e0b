package org.tsmill.record;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.tsmill.record.Recording.State;

/** Plays a schedule through as a recorder would: whatever starts first gets a source. */
final class ScheduleConflicts {
  /** A series is followed for a year, or for so many starts. */
  private static final Duration HORIZON = Duration.ofDays(366);

  private static final int MOST_STARTS = 2000;

  private record Use(Recording recording, Instant start, Instant end) {}

  private ScheduleConflicts() {}

  /** The IDs of the pending requests that will find no source free when they start. */
  static Set<String> among(List<Recording> recordings, int sources, Instant now) {
    List<Use> uses = new ArrayList<>();
    recordings.forEach(recording -> addUses(recording, now, uses));
    uses.sort(Comparator.comparing(Use::start));
    Set<String> conflicts = new HashSet<>();
    PriorityQueue<Instant> busyUntil = new PriorityQueue<>();
    for (Use use : uses) {
      while (!busyUntil.isEmpty() && !busyUntil.element().isAfter(use.start())) {
        busyUntil.remove();
      }
      if (busyUntil.size() < sources || use.recording().isInProgress()) {
        busyUntil.add(use.end());
        continue;
      }
      conflicts.add(use.recording().id());
      if (!busyUntil.isEmpty() && busyUntil.element().isBefore(use.end())) {
        busyUntil.remove(); // It gets that source for the rest of its time.
        busyUntil.add(use.end());
      }
    }
    return conflicts;
  }

  private static void addUses(Recording recording, Instant now, List<Use> uses) {
    Request request = recording.entry.request();
    Instant start = recording.entry.nextStart(now).toInstant();
    if (recording.isInProgress()) {
      uses.add(new Use(recording, Instant.MIN, request.endAfter(start)));
    } else if (recording.state() == State.PENDING) {
      Instant last = start.plus(HORIZON);
      for (int i = 0; i < MOST_STARTS && start.isBefore(last); i++) {
        uses.add(new Use(recording, start, request.endAfter(start)));
        start =
            request.repeat == null
                ? last
                : request.repeat.from(request.firstStart(), start.plusMillis(1)).toInstant();
      }
    }
  }
}
