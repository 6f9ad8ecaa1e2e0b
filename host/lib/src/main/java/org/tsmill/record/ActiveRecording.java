package org.tsmill.record;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.support.Failures;
import org.tsmill.record.Recording.State;

/** A recording that this process has claimed. Its bytes go straight to the last segment's file. */
final class ActiveRecording implements Closeable {
  final EntryFolder files;

  /** As it was asked for, with any password. */
  final Request request;

  private final RecorderLock claim;
  private final List<StoreEntry.Segment> segments = new ArrayList<>();
  private StoreEntry entry;
  private @Nullable FileOutputStream file;

  private ActiveRecording(
      EntryFolder files, StoreEntry entry, Request request, RecorderLock claim) {
    this.files = files;
    this.entry = entry;
    this.request = request;
    this.claim = claim;
  }

  /** The lock comes before the entry, so that nobody sees one in progress without its recorder. */
  static ActiveRecording of(EntryFolder files, StoreEntry begun, Request request)
      throws IOException {
    RecorderLock claim = files.claim();
    try {
      files.write(begun);
      return new ActiveRecording(files, begun, request, claim);
    } catch (IOException e) {
      claim.close();
      throw e;
    }
  }

  /** The same in an empty folder, of which a failure leaves nothing. */
  static ActiveRecording ofNew(EntryFolder files, StoreEntry begun, Request request)
      throws IOException {
    try {
      return of(files, begun, request);
    } catch (IOException e) {
      files.remove();
      throw e;
    }
  }

  Recording recording() {
    return new Recording(files, entry);
  }

  Instant start() {
    return entry.start().toInstant();
  }

  boolean hasSegments() {
    return !segments.isEmpty();
  }

  boolean isInSegment() {
    return file != null;
  }

  /** The file is there before the entry names it. */
  void beginSegment(Instant time) throws IOException {
    Path path = files.segment(segments.size());
    try {
      file = new FileOutputStream(Files.createFile(path).toFile());
    } catch (IOException e) {
      throw Failures.of(path.toString(), "write", e);
    }
    segments.add(new StoreEntry.Segment(time, null));
    save();
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      Objects.requireNonNull(file).write(bytes, offset, length);
    } catch (IOException e) {
      throw failureOfSegment(e);
    }
  }

  void endSegment(Instant time) throws IOException {
    try (FileOutputStream ending = Objects.requireNonNull(file)) {
      file = null;
      int last = segments.size() - 1;
      segments.set(last, new StoreEntry.Segment(segments.get(last).start(), time));
      ending.getFD().sync();
    } catch (IOException e) {
      throw failureOfSegment(e);
    }
    save();
  }

  /** {@code flaw} says what is missing from it, and is empty if nothing is. */
  void finish(String flaw, Instant time) throws IOException {
    boolean empty = files.segment(0).toFile().length() == 0;
    State state = empty ? State.FAILED : flaw.isEmpty() ? State.COMPLETED : State.INCOMPLETE;
    entry = entry.ended(state, flaw, time);
    save();
  }

  private void save() throws IOException {
    entry = entry.with(segments);
    files.write(entry);
  }

  private IOException failureOfSegment(IOException cause) {
    return Failures.of(files.segment(segments.size() - 1).toString(), "write", cause);
  }

  @Override
  public void close() throws IOException {
    try (claim) {
      if (file != null) {
        file.close();
      }
    }
  }
}
