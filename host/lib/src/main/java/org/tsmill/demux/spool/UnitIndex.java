package org.tsmill.demux.spool;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The units of one spool of data, in order. */
public final class UnitIndex {
  private static final int ROW_SIZE = 5 * Long.BYTES;

  private final Spool data;
  private final Spool rows;
  private final ByteBuffer row = ByteBuffer.allocate(ROW_SIZE);

  UnitIndex(Spool data, Spool rows) {
    this.data = data;
    this.rows = rows;
  }

  void add(long offset, long packet, long pts, long dts, long timeBase) throws IOException {
    row.clear().putLong(offset).putLong(packet).putLong(pts).putLong(dts).putLong(timeBase);
    rows.write(row.array(), 0, ROW_SIZE);
  }

  public Reader read() throws IOException {
    return new Reader();
  }

  /** Reads one row ahead, since a unit ends where the next starts. */
  public final class Reader implements Closeable {
    private final DataInputStream in = rows.read(0);
    private final ByteBuffer ahead = ByteBuffer.allocate(ROW_SIZE);
    private boolean hasAhead = in.readNBytes(ahead.array(), 0, ROW_SIZE) > 0;

    private Reader() throws IOException {}

    /** Null at the end. */
    public @Nullable SpooledUnit next() throws IOException {
      if (!hasAhead) {
        return null;
      }
      long offset = ahead.clear().getLong();
      long packet = ahead.getLong();
      long pts = ahead.getLong();
      long dts = ahead.getLong();
      long timeBase = ahead.getLong();
      hasAhead = in.readNBytes(ahead.array(), 0, ROW_SIZE) > 0;
      Range range = new Range(offset, hasAhead ? ahead.getLong(0) : data.size());
      return new SpooledUnit(packet, range, pts, dts, timeBase);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
