package org.tsmill.analyze.clock;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The recent stretches of slots in which packets may be missing or added, so that bytes miscount
 * time.
 */
public final class Losses {
  /** A gap in a rare PID's counter could lie anywhere; it casts doubt only this far back. */
  private static final int REACH = 8192;

  /** Stretches this close are joined, which bounds their number. */
  private static final int NEAR = 32;

  private final NavigableMap<Long, Long> startsByEnd = new TreeMap<>();

  private final long memory;

  /** It remembers so many slots. */
  public Losses(long memory) {
    this.memory = memory;
  }

  /** Stretches come in the order of their ends. */
  public void add(long from, long to) {
    long start = Math.max(from, to - REACH);
    while (!startsByEnd.isEmpty() && startsByEnd.lastKey() + NEAR >= start) {
      start = Math.min(start, startsByEnd.pollLastEntry().getValue());
    }
    startsByEnd.put(to, start);
    while (startsByEnd.firstKey() < to - memory) {
      startsByEnd.pollFirstEntry();
    }
  }

  boolean anyBetween(long from, long to) {
    Map.Entry<Long, Long> next = startsByEnd.higherEntry(from);
    return next != null && next.getValue() < to;
  }
}
