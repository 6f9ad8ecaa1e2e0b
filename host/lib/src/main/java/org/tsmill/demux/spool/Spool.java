package org.tsmill.demux.spool;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.support.Draft;

/** Bytes that are kept for later: in memory while they are few, then in a draft file. */
public final class Spool {
  private static final int COPY_SIZE = 64 << 10;
  private static final int FRONT_SIZE = 8 << 10;

  private final Spools spools;
  private ByteBuffer buffer;

  /** In a large spool, gathers packets in the cache: that costs less than a put for each. */
  private byte[] front = new byte[0];

  private int inFront;
  private @Nullable Draft draft;
  private long flushed;

  Spool(Spools spools, ByteBuffer buffer) {
    this.spools = spools;
    this.buffer = buffer;
  }

  public long size() {
    return flushed + buffer.position() + inFront;
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    gather(bytes, offset, length, 0, 1);
  }

  /** Writes {@code count} pieces of {@code length} bytes that lie {@code stride} apart. */
  void gather(byte[] bytes, int offset, int length, int stride, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      if (length > front.length - inFront) {
        emptyFront();
      }
      if (length > front.length) {
        store(bytes, offset + i * stride, length);
      } else {
        System.arraycopy(bytes, offset + i * stride, front, inFront, length);
        inFront += length;
      }
    }
  }

  /** Adds to it. */
  public OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        Spool.this.write(bytes, offset, length);
      }
    };
  }

  private void emptyFront() throws IOException {
    int length = inFront;
    inFront = 0;
    store(front, 0, length);
  }

  private void store(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (length - done > buffer.remaining()) {
      int count = buffer.remaining();
      buffer = spools.grow(buffer.put(bytes, offset + done, count));
      done += count;
      if (!buffer.hasRemaining()) {
        flushed += buffer.position();
        buffer = spools.spill(draft(), buffer);
      } else if (buffer.capacity() >= 8 * FRONT_SIZE && front.length == 0) {
        front = new byte[FRONT_SIZE];
      }
    }
    buffer.put(bytes, offset + done, length - done);
  }

  public void copy(Range range, OutputStream out) throws IOException {
    try (Reader reader = reader()) {
      reader.copy(range, out);
    }
  }

  public Reader reader() throws IOException {
    return new Reader(read(0));
  }

  /** Reads ranges that follow each other. */
  public static final class Reader implements Closeable {
    private final DataInputStream in;
    private final byte[] bytes = new byte[COPY_SIZE];
    private long position;

    private Reader(DataInputStream in) {
      this.in = in;
    }

    public void copy(Range range, OutputStream out) throws IOException {
      if (range.size() > 0) {
        in.skipNBytes(range.from() - position);
        for (position = range.from(); position < range.to(); ) {
          int count = (int) Math.min(range.to() - position, bytes.length);
          in.readFully(bytes, 0, count);
          out.write(bytes, 0, count);
          position += count;
        }
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** The first bytes of a range, at most {@code limit} of them. */
  public byte[] head(Range range, int limit) throws IOException {
    try (InputStream in = read(range.from())) {
      return in.readNBytes((int) Math.min(limit, range.size()));
    }
  }

  public DataInputStream read(long from) throws IOException {
    emptyFront();
    InputStream in =
        draft == null
            ? new ByteArrayInputStream(buffer.array(), buffer.arrayOffset(), buffer.position())
            : new BufferedInputStream(flush().open());
    in.skipNBytes(from);
    return new DataInputStream(in);
  }

  /** The draft, with all bytes so far in it. */
  public Draft flush() throws IOException {
    emptyFront();
    spools.settle();
    flushed = size();
    draft().append(buffer.flip());
    buffer.clear();
    return draft();
  }

  private Draft draft() throws IOException {
    if (draft == null) {
      draft = spools.createDraft();
    }
    return draft;
  }
}
