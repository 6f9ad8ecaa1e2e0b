package org.tsmill.player.input;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.io.live.LiveEvent;
import org.tsmill.io.live.LiveReader;
import org.tsmill.player.base.Scope;

/** Reads a medium ahead of the demux. It can show its first bytes, and go to another place. */
public final class Inlet implements Closeable {
  private static final long CAPACITY = 1 << 20;

  /**
   * What one read gave.
   *
   * @param opensPart whether it is the start of a part that follows another
   */
  @SuppressWarnings("ArrayRecordComponent")
  public // Handed on, never compared.
  record Chunk(byte[] data, long position, boolean opensPart, long arrival) {}

  private final LiveClock clock;
  private final Medium medium;
  private final Consumer<IOException> failures;

  /** Chunks that have been looked at, and are still to be taken. */
  private final Deque<Chunk> seen = new ArrayDeque<>();

  /** Each place that is gone to has a reader of its own, which lasts as long as this scope. */
  private Scope reading;

  private LiveReader reader;
  private long position;

  /** A failure is told at once, from another thread. To {@link #take} it is no end. */
  public Inlet(LiveClock clock, Medium medium, Consumer<IOException> failures) {
    this.clock = clock;
    this.medium = medium;
    this.failures = failures;
    prepareAt(0);
  }

  public Medium medium() {
    return medium;
  }

  public void start() {
    reader.start();
  }

  /** Null at the end. */
  public @Nullable Chunk take(Scope scope) {
    return seen.isEmpty() ? fresh(scope) : seen.remove();
  }

  /** At least so many of the first bytes, if there are as many. They are still to be taken. */
  byte[] head(Scope scope, int least) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    seen.forEach(chunk -> head.writeBytes(chunk.data));
    while (head.size() < least) {
      Chunk chunk = fresh(scope);
      if (chunk == null) {
        break;
      }
      seen.add(chunk);
      head.writeBytes(chunk.data);
    }
    return head.toByteArray();
  }

  /** Whether {@link #take} might wait. */
  public boolean isEmpty() {
    return seen.isEmpty() && !reader.isReady();
  }

  public void moveTo(long place) {
    close();
    seen.clear();
    prepareAt(place);
    start();
  }

  private void prepareAt(long place) {
    position = place;
    reading = new Scope(clock);
    Source rest = medium.from(place, reading, clock);
    reader = new LiveReader(rest, clock).capacity(CAPACITY).onFailure(failures);
  }

  private @Nullable Chunk fresh(Scope scope) {
    scope.await(reader::isReady);
    LiveEvent event = reader.poll();
    if (event instanceof LiveEvent.Data data) {
      Chunk chunk =
          new Chunk(data.bytes().array(), position, medium.isJoin(position), data.arrival());
      position += chunk.data.length;
      return chunk;
    } else if (event.cause() != null) {
      scope.sleepUntil(LiveClock.FOREVER);
    }
    return null;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      failures.accept(e);
    }
    reading.abandon();
  }
}
