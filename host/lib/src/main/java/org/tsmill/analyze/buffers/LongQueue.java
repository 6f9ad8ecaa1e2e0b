package org.tsmill.analyze.buffers;

/** A first-in, first-out queue of longs that grows as needed. */
public final class LongQueue {
  private long[] values = new long[8];
  private int head;
  private int size;

  int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(long value) {
    if (size == values.length) {
      grow();
    }
    values[(head + size++) & (values.length - 1)] = value;
  }

  long peek() {
    return values[head];
  }

  public long remove() {
    long value = values[head];
    head = (head + 1) & (values.length - 1);
    size--;
    return value;
  }

  void clear() {
    size = 0;
  }

  private void grow() {
    long[] grown = new long[2 * size];
    System.arraycopy(values, head, grown, 0, size - head);
    System.arraycopy(values, 0, grown, size - head, head);
    values = grown;
    head = 0;
  }
}
