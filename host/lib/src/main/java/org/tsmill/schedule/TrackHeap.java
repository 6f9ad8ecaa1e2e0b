package org.tsmill.schedule;

import java.util.Arrays;

/**
 * Tracks by a time, and then by index. With many programs every packet passes through two of these,
 * so the times lie side by side, and the tracks themselves are not read.
 */
final class TrackHeap {
  private static final long BEYOND = 2 * Time.NEVER;

  private final long[] times;
  private final int[] indexes;
  private int size;

  TrackHeap(int capacity) {
    // A place beyond the last is never first, which spares a test of the size.
    times = new long[2 * capacity + 3];
    indexes = new int[times.length];
    Arrays.fill(times, BEYOND);
  }

  int size() {
    return size;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** {@link Time#NEVER} if it is empty. */
  long firstTime() {
    return Math.min(times[0], Time.NEVER);
  }

  boolean startsBefore(long time, int index) {
    return isBefore(0, time, index);
  }

  void add(long time, int index) {
    rise(size++, time, index);
  }

  int removeFirst() {
    int first = indexes[0];
    removeAt(0);
    return first;
  }

  /** Removes the first, and adds another in the same step. */
  int replaceFirst(long time, int index) {
    int first = indexes[0];
    sink(0, time, index);
    return first;
  }

  boolean remove(int index) {
    for (int at = 0; at < size; at++) {
      if (indexes[at] == index) {
        removeAt(at);
        return true;
      }
    }
    return false;
  }

  private void removeAt(int at) {
    long time = times[--size];
    times[size] = BEYOND;
    if (at < size) {
      sink(at, time, indexes[size]);
      rise(at, times[at], indexes[at]);
    }
  }

  private void rise(int from, long time, int index) {
    int at = from;
    for (; at > 0 && !isBefore((at - 1) / 2, time, index); at = (at - 1) / 2) {
      put(at, times[(at - 1) / 2], indexes[(at - 1) / 2]);
    }
    put(at, time, index);
  }

  private void sink(int from, long time, int index) {
    int at = from;
    while (true) {
      int left = 2 * at + 1;
      // Which child is first is a toss-up, so it is not left to a branch.
      long lead = times[left + 1] - times[left];
      int child = left + (int) ((lead != 0 ? lead : indexes[left + 1] - indexes[left]) >>> 63);
      if (!isBefore(child, time, index)) {
        break;
      }
      put(at, times[child], indexes[child]);
      at = child;
    }
    put(at, time, index);
  }

  private boolean isBefore(int at, long time, int index) {
    return times[at] < time || (times[at] == time && indexes[at] < index);
  }

  private void put(int at, long time, int index) {
    times[at] = time;
    indexes[at] = index;
  }
}
