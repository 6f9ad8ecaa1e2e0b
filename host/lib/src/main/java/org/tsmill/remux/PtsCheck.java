package org.tsmill.remux;

import java.io.IOException;
import java.util.ArrayDeque;
import org.tsmill.es.AccessUnit;
import org.tsmill.ts.Clock;

/**
 * Mends a PTS that lies far after its DTS by mistake. A true one is reached by the DTSs of the next
 * pictures, as no decoder holds a picture for longer.
 */
final class PtsCheck {
  /** A PTS up to this far after its DTS is believed at once. */
  static final long USUAL_LEAD = Clock.STAMP.millis(500);

  private static final int MAX_HELD = 36;

  /** A picture, and the PTS that the stream's own headers give it. */
  private record Held(AccessUnit picture, long derivedPts) {}

  private final ArrayDeque<Held> held = new ArrayDeque<>();
  private final Pictures.Sink sink;

  PtsCheck(Pictures.Sink sink) {
    this.sink = sink;
  }

  void add(AccessUnit picture, long derivedPts) throws IOException {
    held.add(new Held(picture, derivedPts));
    release(MAX_HELD);
  }

  void flush() throws IOException {
    release(0);
    sink.flush();
  }

  private void release(int kept) throws IOException {
    while (!held.isEmpty()) {
      AccessUnit last = held.getLast().picture();
      AccessUnit first = held.element().picture();
      // The last pictures have none after them, so they go by what their headers say.
      long reach = kept > 0 ? last.dts() : Math.max(last.dts(), held.element().derivedPts());
      boolean believed = first.pts() <= reach + USUAL_LEAD;
      if (!believed && held.size() <= kept) {
        return;
      }
      long derived = Math.max(first.dts(), held.remove().derivedPts());
      sink.picture(believed ? first : first.at(first.dts(), derived));
    }
  }
}
