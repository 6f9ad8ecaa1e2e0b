package org.tsmill.record;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.record.Recording.State;

/**
 * What the store has written down about a request.
 *
 * @param reason why it is incomplete or has failed; else empty
 * @param series the ID of the series that it came from
 * @param doneUntil for a series: the starts before this have been dealt with
 */
record StoreEntry(
    Request request,
    State state,
    String reason,
    @Nullable String series,
    @Nullable Instant doneUntil,
    List<Segment> segments,
    @Nullable Instant ended) {
  /** When a segment's first and last bytes arrived. */
  record Segment(Instant start, @Nullable Instant end) {}

  static StoreEntry pending(Request request) {
    return new StoreEntry(request, State.PENDING, "", null, null, List.of(), null);
  }

  /** A password is of no more use once the recording has begun, so it is not kept. */
  static StoreEntry begun(Request request, ZonedDateTime start, @Nullable String series) {
    Request once = request.once(request.sourceWithoutSecrets(), start);
    return new StoreEntry(once, State.IN_PROGRESS, "", series, null, List.of(), null);
  }

  StoreEntry with(List<Segment> others) {
    return new StoreEntry(request, state, reason, series, doneUntil, List.copyOf(others), ended);
  }

  /** The series without its starts before a time. */
  StoreEntry from(Instant time) {
    return new StoreEntry(request, state, reason, series, time, segments, ended);
  }

  StoreEntry ended(State outcome, String why, Instant time) {
    return new StoreEntry(request, outcome, why, series, doneUntil, segments, time);
  }

  /** Its start; for a series, the first that is still to be dealt with. */
  ZonedDateTime start() {
    Instant first = request.firstStart().toInstant();
    return request.repeat == null
        ? request.firstStart()
        : request.repeat.from(request.firstStart(), doneUntil == null ? first : doneUntil);
  }

  /** The same, but a series passes over those that are over at {@code now}. */
  ZonedDateTime nextStart(Instant now) {
    if (request.repeat == null
        || request.duration == null
        || request.endAfter(start().toInstant()).isAfter(now)) {
      return start();
    }
    return request.repeat.from(request.firstStart(), now.minus(request.duration).plusNanos(1));
  }

  boolean isDue(Instant now) {
    return state == State.PENDING && !nextStart(now).toInstant().isAfter(now);
  }

  boolean hasMisses(Instant now) {
    return nextStart(now).isAfter(start());
  }

  Optional<Instant> afterEnd(Duration time) {
    return Optional.ofNullable(ended).map(end -> end.plus(time));
  }

  Optional<Instant> expiry() {
    return Optional.ofNullable(request.keep).flatMap(this::afterEnd);
  }
}
