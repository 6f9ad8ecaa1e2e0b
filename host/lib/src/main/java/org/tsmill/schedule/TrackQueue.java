package org.tsmill.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the most urgent track whose decoder has room, without looking at them all. */
final class TrackQueue {
  private static final int CROWD = 4;
  private static final long UNHURRIED = 20 * Time.MILLISECOND;
  private static final long ABOUT_AS_URGENT = Time.MILLISECOND;

  private final ScheduledTrack[] byIndex;

  /** By when they have room. */
  private final TrackHeap waiting;

  /** By urgency. */
  private final TrackHeap ready;

  /** The track last handed out. It is in neither heap, since sending changes its times. */
  private @Nullable ScheduledTrack current;

  /** Each track's index is below {@code streams}. */
  TrackQueue(List<ScheduledTrack> tracks, int streams) {
    byIndex = new ScheduledTrack[streams];
    waiting = new TrackHeap(streams);
    ready = new TrackHeap(streams);
    for (ScheduledTrack track : tracks) {
      byIndex[track.index] = track;
      file(track);
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty() && ready.isEmpty() && (current == null || current.isDone());
  }

  @Nullable ScheduledTrack mostUrgentWithRoom(long now) {
    ScheduledTrack best = current;
    boolean hadRoom = best != null && best.readyAt() <= now;
    if (best == null || !hadRoom) {
      if (waiting.firstTime() <= now && best != null && !best.isDone()) {
        best = byIndex[waiting.replaceFirst(best.readyAt(), best.index)];
      } else if (waiting.firstTime() <= now || !ready.isEmpty()) {
        file(best);
        best = byIndex[(ready.isEmpty() ? waiting : ready).removeFirst()];
      } else {
        return null;
      }
    }
    while (waiting.firstTime() <= now) {
      ScheduledTrack woken = byIndex[waiting.removeFirst()];
      ready.add(woken.urgency(), woken.index);
    }
    if (ready.startsBefore(best.urgency(), best.index) && !(hadRoom && mayGoOn(best, now))) {
      best = byIndex[ready.replaceFirst(best.urgency(), best.index)];
    }
    current = best;
    return best;
  }

  /**
   * Tracks that are about as urgent would take turns packet by packet. In a crowd that is not
   * pressed for time, one goes on while its TB has room, which halves the turns and the commands.
   */
  private boolean mayGoOn(ScheduledTrack track, long now) {
    return ready.size() >= CROWD
        && ready.firstTime() > Math.max(now + UNHURRIED, track.urgency() - ABOUT_AS_URGENT);
  }

  /** When a track will next have room, if none has now. */
  long nextReadyAt() {
    return current == null ? nextRivalAt() : Math.min(nextRivalAt(), current.readyAt());
  }

  /** Before this time, no track joins those that have room. */
  long nextRivalAt() {
    return waiting.firstTime();
  }

  /** The urgency of the runner-up among them. */
  long rivalUrgency() {
    return ready.firstTime();
  }

  /** Hands out a track that is to send out of turn. */
  void take(ScheduledTrack track) {
    if (track != current) {
      if (!waiting.remove(track.index)) {
        ready.remove(track.index);
      }
      file(current);
      current = track;
    }
  }

  private void file(@Nullable ScheduledTrack track) {
    if (track != null && !track.isDone()) {
      waiting.add(track.readyAt(), track.index);
    }
  }
}
