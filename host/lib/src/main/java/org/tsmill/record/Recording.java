package org.tsmill.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A request in a store and what has been recorded for it, as they were at one moment. */
public final class Recording {
  /** How far a request has come. */
  public enum State {
    PENDING,
    IN_PROGRESS,
    COMPLETED,
    /** Some of it was recorded, but not all. */
    INCOMPLETE,
    /** Nothing was recorded. */
    FAILED;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final EntryFolder files;
  final StoreEntry entry;

  Recording(EntryFolder files, StoreEntry entry) {
    this.files = files;
    this.entry = entry;
  }

  /**
   * Looks at a folder, cheaply and without writing. Empty if it is no recording.
   *
   * @throws org.tsmill.BadInputException if its metadata is damaged, or of a later version
   */
  public static Optional<Recording> in(Path folder) throws IOException {
    return in(new EntryFolder(folder), Instant.now());
  }

  static Optional<Recording> in(EntryFolder files, Instant now) throws IOException {
    Optional<StoreEntry> entry = files.read();
    if (entry.isPresent() && entry.get().state() == State.IN_PROGRESS && !files.isClaimed()) {
      // Its recorder may have finished in order since the first reading.
      entry = files.read().map(again -> withoutRecorder(files, again));
    }
    return entry.map(found -> new Recording(files, judged(found, now)));
  }

  private static StoreEntry withoutRecorder(EntryFolder files, StoreEntry entry) {
    if (entry.state() != State.IN_PROGRESS) {
      return entry;
    }
    String reason = "its recorder died, or could not write";
    if (files.segment(0).toFile().length() == 0) {
      return entry.ended(State.FAILED, reason, entry.start().toInstant());
    }
    long written = files.segment(Math.max(0, entry.segments().size() - 1)).toFile().lastModified();
    return entry.ended(State.INCOMPLETE, reason, Instant.ofEpochMilli(written));
  }

  private static StoreEntry judged(StoreEntry entry, Instant now) {
    Instant end = entry.request().endAfter(entry.nextStart(now).toInstant());
    return entry.state() == State.PENDING && !end.isAfter(now)
        ? entry.ended(State.FAILED, "no recorder was free at its time", end)
        : entry;
  }

  /** Its state and what it holds, in a line that may have any character. */
  @Override
  public String toString() {
    return folder() + ": " + Listing.summary(this);
  }

  /** Its folder's name, by which the store knows it. */
  public String id() {
    return files.id();
  }

  public Path folder() {
    return files.path();
  }

  public State state() {
    return entry.state();
  }

  /** Why it is incomplete or has failed; else empty. */
  public String reason() {
    return entry.reason();
  }

  /** Whether a live recorder holds it. */
  public boolean isInProgress() {
    return state() == State.IN_PROGRESS;
  }

  /**
   * Its transport streams, in order. Only the last can grow, at its end, and only while the
   * recording is in progress. That one may be empty, or end within a packet.
   */
  public List<Path> segmentFiles() {
    return IntStream.range(0, entry.segments().size()).mapToObj(files::segment).toList();
  }
}
