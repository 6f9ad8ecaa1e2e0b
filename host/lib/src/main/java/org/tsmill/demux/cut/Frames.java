package org.tsmill.demux.cut;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.demux.spool.Extract;
import org.tsmill.demux.spool.Piece;
import org.tsmill.demux.spool.Range;
import org.tsmill.demux.spool.SpooledUnit;
import org.tsmill.demux.spool.UnitIndex;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.read.pes.StampMatcher;

/** The pictures or audio frames of an extract, found with no regard to PES borders. */
final class Frames implements Closeable {
  private static final int READ_SIZE = 64 << 10;

  /**
   * A frame and its place in the extract.
   *
   * @param unit the PES packet that it starts in
   * @param stamps the PES packet whose stamps are its own
   */
  record Placed(Frame frame, Range range, SpooledUnit unit, @Nullable SpooledUnit stamps) {
    boolean hasPts() {
      return stamps != null;
    }

    /** {@link SpooledUnit#NO_STAMP} if it has none of its own. */
    long pts() {
      return stamps == null ? SpooledUnit.NO_STAMP : stamps.pts();
    }
  }

  private final ArrayDeque<Frame> found = new ArrayDeque<>();
  private final StampMatcher<SpooledUnit> stamps = new StampMatcher<>();
  private final InputStream data;
  private final UnitIndex.Reader index;
  private final byte[] buffer = new byte[READ_SIZE];
  private long position;

  /** Where the last unit that the matcher has been given ends. */
  private long indexed;

  private Range piece = new Range(0, 0);
  private @Nullable Framer framer;

  Frames(Extract extract) throws IOException {
    data = extract.data().read(0);
    index = extract.index().read();
  }

  /** Moves on to a later piece, which must be audio or video. */
  void enter(Piece next) throws IOException {
    piece = next.range();
    data.skipNBytes(piece.from() - position);
    position = piece.from();
    found.clear();
    framer = next.kind().framer(found::add);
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
    return found.isEmpty() ? null : place(found.remove().after(piece.from()));
  }

  private Placed place(Frame frame) throws IOException {
    Range range = new Range(frame.offset(), frame.offset() + frame.length());
    for (SpooledUnit unit; indexed <= range.to() && (unit = index.next()) != null; ) {
      indexed = unit.range().to();
      if (indexed > range.from()) {
        stamps.add(unit.range().from(), unit, unit.hasPts());
        stamps.end(indexed);
      }
    }
    SpooledUnit home = Objects.requireNonNull(stamps.homeOf(frame));
    return new Placed(frame, range, home, stamps.takeStampsOf(frame));
  }

  @Override
  public void close() throws IOException {
    try (index) {
      data.close();
    }
  }
}
