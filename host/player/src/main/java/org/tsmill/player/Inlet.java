package org.tsmill.player;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The reader's thread, and the buffer behind it. It notes when each chunk arrives. */
final class Inlet {
  private static final long CAPACITY = 1 << 20;
  private static final long GROWTH_POLL = 50 * Time.MILLI;

  /** Bytes that were read at {@code arrival}, after the {@code move}th move. */
  record Chunk(Medium.Bytes bytes, long arrival, int move) {}

  private record Move(int number, long position) {}

  private final Scheduler scheduler;
  private final Medium medium;
  private final Buffer<Chunk> chunks;

  /** Chunks that have been looked at, and are still to be taken. */
  private final Deque<Chunk> seen = new ArrayDeque<>();

  private volatile Move move = new Move(0, 0);

  /** The move after which the reader came to the end. */
  private volatile int endedAfter = -1;

  Inlet(Scheduler scheduler, Medium medium) {
    this.scheduler = scheduler;
    this.medium = medium;
    chunks = new Buffer<>(scheduler, CAPACITY, chunk -> chunk.bytes.data().length);
  }

  Medium medium() {
    return medium;
  }

  /** The reader's work, which lasts as long as the scope. */
  void fill(Scope scope) throws IOException {
    try (medium) {
      for (int made = 0; ; ) {
        int before = made;
        scope.await(() -> move.number != before || (chunks.hasRoom() && endedAfter != before));
        Move wanted = move;
        if (wanted.number != made) {
          medium.moveTo(wanted.position);
          made = wanted.number;
        }
        Medium.Bytes bytes = medium.read();
        if (bytes != null) {
          chunks.add(new Chunk(bytes, scheduler.now(), made));
        } else if (medium.isGrowing()) {
          scope.await(() -> move.number != wanted.number, scheduler.now() + GROWTH_POLL);
        } else {
          endedAfter = made;
          scheduler.signal();
        }
      }
    }
  }

  /** Null at the end. */
  @Nullable Chunk take(Scope scope) {
    return seen.isEmpty() ? fresh(scope) : seen.remove();
  }

  /** At least so many of the first bytes, if there are as many. They are still to be taken. */
  byte[] head(Scope scope, int least) {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    seen.forEach(chunk -> head.writeBytes(chunk.bytes.data()));
    while (head.size() < least) {
      Chunk chunk = fresh(scope);
      if (chunk == null) {
        break;
      }
      seen.add(chunk);
      head.writeBytes(chunk.bytes.data());
    }
    return head.toByteArray();
  }

  /** Whether {@link #take} might wait. */
  boolean isEmpty() {
    return seen.isEmpty() && chunks.isEmpty();
  }

  void moveTo(long position) {
    seen.clear();
    move = new Move(move.number + 1, position);
    scheduler.signal();
  }

  private @Nullable Chunk fresh(Scope scope) {
    while (true) {
      scope.await(() -> endedAfter == move.number || !chunks.isEmpty());
      Chunk chunk = chunks.poll();
      if (chunk == null || chunk.move == move.number) {
        return chunk;
      }
    }
  }
}
