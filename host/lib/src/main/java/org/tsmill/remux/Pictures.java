package org.tsmill.remux;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.carriage.Reframer;
import org.tsmill.es.AccessUnit;
import org.tsmill.es.Frame;
import org.tsmill.es.PictureTimes;

/**
 * Gives each picture its times: its own stamps, or else what follows from the last that had any.
 */
final class Pictures implements Reframer.Listener {
  /** Stamps are due every 0.7 s, so more pictures than this before the first are given up. */
  private static final int MAX_UNANCHORED = 256;

  /** Where the pictures go, in decode order. */
  interface Sink {
    void picture(AccessUnit picture) throws IOException;

    /** The video has paused or ended. */
    default void flush() throws IOException {}
  }

  private record Found(boolean wanted, Reframer.@Nullable Stamps stamps) {}

  private final PtsCheck sink;
  private final boolean onlyDecodable;
  private final ArrayDeque<Found> found = new ArrayDeque<>();
  private final ArrayDeque<AccessUnit> unanchored = new ArrayDeque<>();
  private PictureTimes derived = new PictureTimes();

  /** What the last stamps added to the derived times. */
  private long ptsOffset = Splicer.NO_TIME;

  private long dtsOffset;

  /** By how much the first exceeded the second, when last that was plausible. */
  private long usualSkew;

  private long lastDts = Long.MIN_VALUE;
  private boolean writesDts;
  private int entries;

  /** With {@code onlyDecodable}, pictures that need others from before the start are left out. */
  Pictures(boolean onlyDecodable, Sink sink) throws BadInputException {
    this.onlyDecodable = onlyDecodable;
    this.sink = new PtsCheck(sink);
  }

  @Override
  public void frame(Frame frame, byte[] data, Reframer.@Nullable Stamps stamps) throws IOException {
    boolean entry = onlyDecodable && entries == 0 && frame.randomAccess();
    entries = Math.min(2, entries + (frame.randomAccess() ? 1 : 0));
    if (!onlyDecodable || entries > 0) {
      found.add(new Found(!(onlyDecodable && entries == 1 && frame.leading()), stamps));
      derived.add(frame, entry ? frame.standalone(data) : data);
      passOn();
    }
  }

  @Override
  public void flush() throws IOException {
    derived.end();
    passOn();
    derived = new PictureTimes();
    ptsOffset = Splicer.NO_TIME;
    unanchored.clear();
    sink.flush();
  }

  private void passOn() throws IOException {
    for (AccessUnit unit = derived.poll(); unit != null; unit = derived.poll()) {
      Found picture = found.remove();
      Reframer.Stamps stamps = picture.stamps();
      if (stamps != null) {
        // Some multiplexers write no DTS even where pictures are reordered.
        writesDts |= stamps.hasDts();
        ptsOffset = stamps.pts() - unit.pts();
        dtsOffset = writesDts ? stamps.dts() - unit.dts() : ptsOffset;
        usualSkew =
            stamps.pts() - stamps.dts() <= PtsCheck.USUAL_LEAD ? ptsOffset - dtsOffset : usualSkew;
      }
      if (picture.wanted()) {
        unanchored.add(unit);
      }
      while (unanchored.size() > (ptsOffset == Splicer.NO_TIME ? MAX_UNANCHORED : 0)) {
        AccessUnit next = unanchored.remove();
        if (ptsOffset != Splicer.NO_TIME) {
          long pts = next.pts() + ptsOffset;
          lastDts = Math.max(lastDts + 1, Math.min(pts, next.dts() + dtsOffset));
          sink.add(next.at(lastDts, Math.max(pts, lastDts)), next.pts() + dtsOffset + usualSkew);
        }
      }
    }
  }
}
