package org.tsmill.es.frame;

import java.util.Arrays;

/**
 * Walks a stream whose headers give the way to the next, looking ahead through a small window. What
 * the cursor jumps over before it arrives is not copied.
 */
public abstract class WindowFramer implements Framer {
  /** The offset that the next step looks at. It may lie beyond what has been pushed. */
  public long cursor;

  public byte[] window = new byte[4096];
  private long windowOffset;
  private long pushed;
  private long needed;
  private boolean ended;

  /** Moves the cursor on, or changes nothing if it finds itself {@link #starved}. */
  public abstract void step();

  /** Reports what is left. */
  public abstract void finish(long end);

  @Override
  public final void push(byte[] data, int offset, int length) {
    int end = offset + length;
    for (int from = offset; from < end; ) {
      int count;
      if (cursor > pushed) {
        count = (int) Math.min(end - from, cursor - pushed);
        windowOffset = pushed + count;
      } else {
        makeRoom();
        count = Math.min(end - from, window.length - index(pushed));
        System.arraycopy(data, from, window, index(pushed), count);
      }
      from += count;
      pushed += count;
      walk();
    }
  }

  @Override
  public final void end() {
    ended = true;
    walk();
    finish(pushed);
  }

  /** Whether these bytes are in the window. If they are yet to come, the framer is starved. */
  public final boolean has(long offset, int count) {
    if (offset + count <= pushed) {
      return true;
    }
    if (!starved()) {
      needed = offset + count;
    }
    return false;
  }

  public final boolean starved() {
    return needed > pushed && !ended;
  }

  /** Where in the window a stream offset lies. */
  public final int index(long offset) {
    return (int) (offset - windowOffset);
  }

  public final long pushed() {
    return pushed;
  }

  private void walk() {
    while (cursor < pushed && !starved()) {
      step();
    }
  }

  private void makeRoom() {
    if (index(pushed) == window.length) {
      int kept = (int) (pushed - cursor);
      System.arraycopy(window, index(cursor), window, 0, kept);
      windowOffset = cursor;
      if (kept > window.length / 2) {
        window = Arrays.copyOf(window, 2 * window.length);
      }
    }
  }
}
