package org.tsmill.schedule;

import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Finds the most urgent track whose decoder has room, without looking at them all. */
final class TrackQueue {
  private final PriorityQueue<Track> waiting = new PriorityQueue<>(TrackQueue::byReadiness);
  private final PriorityQueue<Track> ready = new PriorityQueue<>(TrackQueue::byUrgency);

  /** The track last handed out. It is in neither queue, since sending changes its keys. */
  private @Nullable Track current;

  TrackQueue(List<Track> tracks) {
    tracks.forEach(this::file);
  }

  boolean isEmpty() {
    return waiting.isEmpty() && ready.isEmpty() && (current == null || current.isDone());
  }

  @Nullable Track mostUrgentWithRoom(long now) {
    while (!waiting.isEmpty() && waiting.element().readyAt() <= now) {
      ready.add(waiting.remove());
    }
    if (current != null && current.readyAt() <= now) {
      if (!ready.isEmpty() && byUrgency(ready.element(), current) < 0) {
        ready.add(current);
        current = ready.remove();
      }
    } else if (!ready.isEmpty()) {
      file(current);
      current = ready.remove();
    } else {
      return null;
    }
    return current;
  }

  /** When a track will next have room, if none has now. */
  long nextReadyAt() {
    return current == null ? nextRivalAt() : Math.min(nextRivalAt(), current.readyAt());
  }

  /** Before this time, no track joins those that have room. */
  long nextRivalAt() {
    return waiting.isEmpty() ? Time.NEVER : waiting.element().readyAt();
  }

  /** The urgency of the runner-up among them. */
  long rivalUrgency() {
    return ready.isEmpty() ? Time.NEVER : ready.element().urgency();
  }

  /** Hands out a track that is to send out of turn. */
  void take(Track track) {
    if (track != current) {
      if (!waiting.remove(track)) {
        ready.remove(track);
      }
      file(current);
      current = track;
    }
  }

  private void file(@Nullable Track track) {
    if (track != null && !track.isDone()) {
      waiting.add(track);
    }
  }

  private static int byReadiness(Track one, Track other) {
    return Long.compare(one.readyAt(), other.readyAt());
  }

  private static int byUrgency(Track one, Track other) {
    int order = Long.compare(one.urgency(), other.urgency());
    return order != 0 ? order : Integer.compare(one.index, other.index);
  }
}
