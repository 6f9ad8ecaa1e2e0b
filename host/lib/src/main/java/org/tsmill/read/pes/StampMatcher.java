package org.tsmill.read.pes;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.Frame;

/**
 * Gives each PES packet's stamps to the first frame that starts in it (ISO/IEC 13818-1, 2.4.3.7).
 * Offsets count the stream's data, and frames are matched in their order.
 *
 * @param <T> what the caller knows of a PES packet
 */
public final class StampMatcher<T> {
  private static final class Start<T> {
    final long offset;
    final T pes;
    boolean hasStamps;

    Start(long offset, T pes, boolean hasStamps) {
      this.offset = offset;
      this.pes = pes;
      this.hasStamps = hasStamps;
    }
  }

  private final ArrayDeque<Start<T>> coming = new ArrayDeque<>();
  private @Nullable Start<T> current;
  private long end = Long.MAX_VALUE;

  /** Call it before the frames that end at this offset are matched. */
  public void add(long offset, T pes, boolean hasStamps) {
    coming.add(new Start<>(offset, pes, hasStamps));
    end = Long.MAX_VALUE;
  }

  /** The last PES packet that was added ends here. */
  public void end(long offset) {
    end = offset;
  }

  /** The PES packet that a frame starts in. */
  public @Nullable T homeOf(Frame frame) {
    passTo(frame.offset() + slackOf(frame));
    return current == null ? null : current.pes;
  }

  /** The PES packet whose stamps are the frame's; null if it has none. */
  public @Nullable T takeStampsOf(Frame frame) {
    passTo(frame.offset() + slackOf(frame));
    T stamped = take();
    // Headers may have a PES packet to themselves, and the picture after them the stamps.
    long frameEnd = frame.offset() + frame.length();
    while (stamped == null && !coming.isEmpty() && coming.element().offset < frameEnd) {
      current = coming.remove();
      long pesEnd = coming.isEmpty() ? end : coming.element().offset;
      stamped = pesEnd <= frameEnd + slackOf(frame) ? take() : null;
    }
    return stamped;
  }

  /** No frame that is still to come starts before this offset. */
  void passTo(long offset) {
    while (!coming.isEmpty() && coming.element().offset <= offset) {
      current = coming.remove();
    }
  }

  /** The stamps of the PES packet that this offset is in, and of all before, go to no frame. */
  void forfeit(long offset) {
    passTo(offset);
    take();
  }

  /** Gives up the oldest PES packet if more than so many wait for frames. */
  void keepAtMost(int count) {
    if (coming.size() > count) {
      forfeit(coming.element().offset);
    }
  }

  private @Nullable T take() {
    if (current == null || !current.hasStamps) {
      return null;
    }
    current.hasStamps = false;
    return current.pes;
  }

  /** A zero byte that ends one PES packet may be framed with the start code that opens the next. */
  private static int slackOf(Frame frame) {
    return frame.format().codec().isVideo() ? 1 : 0;
  }
}
