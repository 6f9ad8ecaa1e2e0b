package org.tsmill.analyze;

import org.jspecify.annotations.Nullable;

/** Access units in order. They are linked, so a queue that was once long holds no memory. */
final class UnitQueue {
  private @Nullable Unit first;
  private @Nullable Unit last;
  private int size;

  int size() {
    return size;
  }

  @Nullable Unit peek() {
    return first;
  }

  void add(Unit unit) {
    if (first == null || last == null) {
      first = unit;
    } else {
      last.next = unit;
    }
    last = unit;
    size++;
  }

  void drop() {
    Unit unit = first;
    if (unit != null) {
      first = unit.next;
      unit.next = null;
      size--;
    }
  }

  void clear() {
    first = null;
    size = 0;
  }
}
