package org.tsmill.remux.edit;

import java.io.IOException;
import java.util.ArrayDeque;
import org.tsmill.codec.AccessUnit;
import org.tsmill.read.pes.PictureTimer;

/**
 * Mends a PTS that lies far after its DTS by mistake. A true one is reached by the DTSs of the next
 * pictures, as no decoder holds a picture for longer.
 */
final class PtsCheck implements PictureTimer.Listener {
  /** Where the pictures go, in decode order, with DTSs that rise. */
  interface Sink {
    void picture(AccessUnit picture) throws IOException;

    /** The video has paused or ended. */
    default void flush() throws IOException {}
  }

  private static final int MAX_HELD = 36;

  /** A picture, and the PTS that the stream's own headers give it. */
  private record Held(AccessUnit picture, long derivedPts) {}

  private final ArrayDeque<Held> held = new ArrayDeque<>();
  private final Sink sink;
  private long lastDts = Long.MIN_VALUE;

  PtsCheck(Sink sink) {
    this.sink = sink;
  }

  @Override
  public void picture(AccessUnit picture, long derivedPts) throws IOException {
    if (picture.pts() != AccessUnit.NO_TIME) {
      lastDts = Math.max(lastDts + 1, picture.dts());
      held.add(new Held(picture.at(lastDts, Math.max(picture.pts(), lastDts)), derivedPts));
      release(MAX_HELD);
    }
  }

  @Override
  public void flush() throws IOException {
    release(0);
    sink.flush();
  }

  private void release(int kept) throws IOException {
    while (!held.isEmpty()) {
      AccessUnit last = held.getLast().picture();
      AccessUnit first = held.element().picture();
      // The last pictures have none after them, so they go by what their headers say.
      long reach = kept > 0 ? last.dts() : Math.max(last.dts(), held.element().derivedPts());
      boolean believed = first.pts() <= reach + PictureTimer.USUAL_LEAD;
      if (!believed && held.size() <= kept) {
        return;
      }
      long derived = Math.max(first.dts(), held.remove().derivedPts());
      sink.picture(believed ? first : first.at(first.dts(), derived));
    }
  }
}
