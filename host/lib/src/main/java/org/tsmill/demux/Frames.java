package org.tsmill.demux;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.Frame;
import org.tsmill.es.Framer;

/**
 * The pictures or audio frames of a piece, found with no regard to PES borders. A PES packet's PTS
 * goes to the first of them that starts in it (ISO/IEC 13818-1, 2.4.3.7).
 */
final class Frames implements Closeable {
  private static final int READ_SIZE = 64 << 10;

  /**
   * A frame and its place in the extract.
   *
   * @param unit the PES packet that it starts in
   * @param pts {@link Unit#NO_STAMP} if it has none of its own
   */
  record Placed(Frame frame, Range range, Unit unit, long pts) {
    boolean hasPts() {
      return pts != Unit.NO_STAMP;
    }
  }

  private final long origin;

  /** A zero byte that ends one PES packet may be framed with the start code that opens the next. */
  private final int slack;

  private final ArrayDeque<Frame> found = new ArrayDeque<>();
  private final Framer framer;
  private final InputStream data;
  private final Index.Reader index;
  private final byte[] buffer;
  private long unread;
  private Unit unit;
  private boolean stampTaken;

  Frames(Extract extract, Piece piece) throws IOException {
    origin = piece.range().from();
    unread = piece.range().size();
    slack = piece.isVideo() ? 1 : 0;
    buffer = new byte[(int) Math.min(READ_SIZE, unread)];
    framer = Framer.of(Objects.requireNonNull(piece.kind().codec()), found::add);
    data = extract.data().read(origin);
    index = extract.index().read();
    unit = Objects.requireNonNull(index.next());
  }

  /** Null at the end. */
  @Nullable Placed next() throws IOException {
    while (found.isEmpty() && unread > 0) {
      int count = (int) Math.min(buffer.length, unread);
      framer.push(buffer, 0, data.readNBytes(buffer, 0, count));
      unread -= count;
      if (unread == 0) {
        framer.end();
      }
    }
    return found.isEmpty() ? null : place(found.remove());
  }

  private Placed place(Frame frame) throws IOException {
    Range range = new Range(origin + frame.offset(), origin + frame.offset() + frame.length());
    while (unit.range().to() <= range.from() + slack && advance()) {
      // On to the unit that the frame starts in.
    }
    Unit first = unit;
    long pts = stampTaken ? Unit.NO_STAMP : unit.pts();
    stampTaken = true;
    // Headers may have a PES packet to themselves, and the picture after them the stamp.
    while (pts == Unit.NO_STAMP && unit.range().to() < range.to() && advance()) {
      if (unit.range().to() <= range.to() + slack) {
        pts = unit.pts();
        stampTaken = true;
      }
    }
    return new Placed(frame, range, first, pts);
  }

  private boolean advance() throws IOException {
    Unit next = index.next();
    if (next != null) {
      unit = next;
      stampTaken = false;
    }
    return next != null;
  }

  @Override
  public void close() throws IOException {
    try (index) {
      data.close();
    }
  }
}
