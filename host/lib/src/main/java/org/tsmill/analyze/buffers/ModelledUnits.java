package org.tsmill.analyze.buffers;

import org.jspecify.annotations.Nullable;

/** Access units in order. They are linked, so a queue that was once long holds no memory. */
public final class ModelledUnits {
  private @Nullable ModelledUnit first;
  private @Nullable ModelledUnit last;
  private int size;

  int size() {
    return size;
  }

  @Nullable ModelledUnit peek() {
    return first;
  }

  public void add(ModelledUnit unit) {
    if (first == null || last == null) {
      first = unit;
    } else {
      last.next = unit;
    }
    last = unit;
    size++;
  }

  void drop() {
    ModelledUnit unit = first;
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
