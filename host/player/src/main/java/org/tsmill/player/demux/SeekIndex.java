package org.tsmill.player.demux;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tsmill.ts.Clock;

/** Places in a transport stream whose times on the time line are known. */
public final class SeekIndex {
  private static final long SPACING = Clock.STAMP.millis(500);

  /** A PES packet that starts at a byte position, and the offset that its stamp was given. */
  public record Mark(long position, long time, long offset) {}

  private final NavigableMap<Long, Mark> marks = new TreeMap<>();

  boolean isEmpty() {
    return marks.isEmpty();
  }

  /** Keeps a mark that is in order with its neighbours, and not too near them. */
  void add(Mark mark) {
    Map.Entry<Long, Mark> before = marks.floorEntry(mark.time);
    Map.Entry<Long, Mark> after = marks.higherEntry(mark.time);
    if ((before == null ? marks.isEmpty() : isWellBefore(before.getValue(), mark))
        && (after == null || isWellBefore(mark, after.getValue()))) {
      marks.put(mark.time, mark);
    }
  }

  Mark last() {
    return marks.lastEntry().getValue();
  }

  /** The last mark at or before {@code time}; else the very start of the input. */
  Mark before(long time) {
    Mark first = marks.firstEntry().getValue();
    Map.Entry<Long, Mark> found = marks.floorEntry(time);
    return found == null || found.getKey() == first.time
        ? new Mark(0, first.time, first.offset)
        : found.getValue();
  }

  /** The mean bytes for each tick so far; 0 until that can be told. */
  double rate() {
    if (marks.size() < 2) {
      return 0;
    }
    Mark first = marks.firstEntry().getValue();
    return (double) (last().position - first.position) / (last().time - first.time);
  }

  private static boolean isWellBefore(Mark one, Mark other) {
    return one.time + SPACING <= other.time && one.position < other.position;
  }
}
