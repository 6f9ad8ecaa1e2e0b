package org.tsmill.demux.spool;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.tsmill.timing.StampUnwrapper;

/**
 * The starts of units and of time bases, in the order of the input. Streams that share a clock are
 * unwrapped against one reference. Which streams do is known only at the end, so this is a log.
 */
public final class UnitJournal {
  private static final int ROW_SIZE = Integer.BYTES + 4 * Long.BYTES;

  private record Follower(UnitIndex index, StampUnwrapper reference, boolean media) {}

  private final Spool log;
  private final ByteBuffer row = ByteBuffer.allocate(ROW_SIZE);
  private int nextSource;

  public UnitJournal(Spool log) {
    this.log = log;
  }

  /** A new number to log units under. */
  int addSource() {
    return nextSource++;
  }

  void unit(int source, long offset, long packet, long pts, long dts) throws IOException {
    row.clear().putInt(source).putLong(offset).putLong(packet).putLong(pts).putLong(dts);
    log.write(row.array(), 0, ROW_SIZE);
  }

  public void newTimeBase(int clock) throws IOException {
    unit(~clock, 0, 0, 0, 0);
  }

  /** Fills the extracts' indexes. */
  public void replay(List<Extract> extracts, IntUnaryOperator clockOfPid) throws IOException {
    Map<Integer, StampUnwrapper> references = new HashMap<>();
    Map<Integer, Follower> followers = new HashMap<>();
    for (Extract extract : extracts) {
      StampUnwrapper reference =
          references.computeIfAbsent(
              clockOfPid.applyAsInt(extract.pid()), key -> new StampUnwrapper());
      boolean media = extract.hasVideo() || extract.hasAudio();
      if (media) {
        reference.expectMedia();
      }
      followers.put(extract.source(), new Follower(extract.index(), reference, media));
    }
    try (InputStream in = log.read(0)) {
      while (in.readNBytes(row.clear().array(), 0, ROW_SIZE) > 0) {
        int source = row.getInt();
        StampUnwrapper restarted = source < 0 ? references.get(~source) : null;
        Follower follower = followers.get(source);
        if (restarted != null) {
          restarted.startOver();
        } else if (follower != null) {
          index(follower, row.getLong(), row.getLong(), row.getLong(), row.getLong());
        }
      }
    }
  }

  private static void index(Follower follower, long offset, long packet, long pts, long dts)
      throws IOException {
    StampUnwrapper reference = follower.reference;
    long decoded = reference.unwrap(dts, follower.media); // First, as it wraps last.
    long shown = reference.unwrap(pts, follower.media);
    follower.index.add(offset, packet, shown, decoded, reference.timeBase());
  }
}
