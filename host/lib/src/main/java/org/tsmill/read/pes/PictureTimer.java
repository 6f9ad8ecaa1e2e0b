package org.tsmill.read.pes;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.raw.PictureTimes;
import org.tsmill.ts.Clock;

/**
 * Gives each picture its times: its own stamps, or else what follows from the last that had any.
 */
public final class PictureTimer implements FrameListener {
  /** A PTS up to this far after its DTS is beyond doubt. */
  public static final long USUAL_LEAD = Clock.STAMP.millis(500);

  /** Stamps are due every 0.7 s, so more pictures than this before the first get no time. */
  private static final int MAX_UNANCHORED = 256;

  /** Where the pictures go, in decode order. */
  public interface Listener {
    /** {@code derivedPts} is what the stream's own headers make of its PTS, given its DTS. */
    void picture(AccessUnit picture, long derivedPts) throws IOException;

    /** The video has paused or ended. */
    default void flush() throws IOException {}
  }

  private record Found(boolean wanted, @Nullable ReceivedPes stamps) {}

  private final Listener listener;
  private final boolean onlyDecodable;
  private final ArrayDeque<Found> found = new ArrayDeque<>();
  private final ArrayDeque<AccessUnit> unanchored = new ArrayDeque<>();
  private PictureTimes derived = new PictureTimes();

  /** What the last stamps added to the derived times. */
  private long ptsOffset = NO_TIME;

  private long dtsOffset;

  /** By how much the first exceeded the second, when last that was plausible. */
  private long usualSkew;

  private boolean writesDts;
  private int entries;

  /** With {@code onlyDecodable}, pictures that need others from before the start are left out. */
  public PictureTimer(boolean onlyDecodable, Listener listener) throws BadInputException {
    this.onlyDecodable = onlyDecodable;
    this.listener = listener;
  }

  @Override
  public void frame(Frame frame, byte[] data, @Nullable ReceivedPes stamps) throws IOException {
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
    ptsOffset = NO_TIME;
    release(0);
    listener.flush();
  }

  private void passOn() throws IOException {
    for (AccessUnit unit = derived.poll(); unit != null; unit = derived.poll()) {
      Found picture = found.remove();
      ReceivedPes stamps = picture.stamps();
      if (stamps != null && stamps.isTimed()) {
        // Some multiplexers write no DTS even where pictures are reordered.
        writesDts |= stamps.dts() != NO_TIME;
        ptsOffset = stamps.shownAt() - unit.pts();
        dtsOffset = writesDts ? stamps.time() - unit.dts() : ptsOffset;
        usualSkew =
            stamps.shownAt() - stamps.time() <= USUAL_LEAD ? ptsOffset - dtsOffset : usualSkew;
      }
      if (picture.wanted()) {
        unanchored.add(unit);
      }
      release(ptsOffset == NO_TIME ? MAX_UNANCHORED : 0);
    }
  }

  private void release(int kept) throws IOException {
    while (unanchored.size() > kept) {
      AccessUnit next = unanchored.remove();
      if (ptsOffset == NO_TIME) {
        listener.picture(next.at(NO_TIME, NO_TIME), NO_TIME);
      } else {
        long pts = next.pts() + ptsOffset;
        listener.picture(
            next.at(Math.min(pts, next.dts() + dtsOffset), pts),
            next.pts() + dtsOffset + usualSkew);
      }
    }
  }
}
