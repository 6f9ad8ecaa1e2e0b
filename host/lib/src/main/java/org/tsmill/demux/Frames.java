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
 * The pictures or audio frames of an extract, found with no regard to PES borders. A PES packet's
 * PTS goes to the first of them that starts in it (ISO/IEC 13818-1, 2.4.3.7).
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

  private final ArrayDeque<Frame> found = new ArrayDeque<>();
  private final InputStream data;
  private final Index.Reader index;
  private final byte[] buffer = new byte[READ_SIZE];
  private long position;
  private Unit unit;
  private boolean stampTaken;

  private Range piece = new Range(0, 0);
  private @Nullable Framer framer;

  /** A zero byte that ends one PES packet may be framed with the start code that opens the next. */
  private int slack;

  Frames(Extract extract) throws IOException {
    data = extract.data().read(0);
    index = extract.index().read();
    unit = Objects.requireNonNull(index.next());
  }

  /** Moves on to a later piece, which must be audio or video. */
  void enter(Piece next) throws IOException {
    piece = next.range();
    data.skipNBytes(piece.from() - position);
    position = piece.from();
    slack = next.isVideo() ? 1 : 0;
    found.clear();
    framer = Framer.of(Objects.requireNonNull(next.kind().codec()), found::add);
  }

  /** Null at the end of the piece. */
  @Nullable Placed next() throws IOException {
    while (framer != null && found.isEmpty() && position < piece.to()) {
      int count = (int) Math.min(buffer.length, piece.to() - position);
      framer.push(buffer, 0, data.readNBytes(buffer, 0, count));
      position += count;
      if (position == piece.to()) {
        framer.end();
      }
    }
    return found.isEmpty() ? null : place(found.remove());
  }

  private Placed place(Frame frame) throws IOException {
    long offset = piece.from() + frame.offset();
    Range range = new Range(offset, offset + frame.length());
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
