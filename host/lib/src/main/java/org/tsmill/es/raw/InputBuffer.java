package org.tsmill.es.raw;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.tsmill.ts.Slice;

/**
 * The bytes of an input that have been read and are still needed. It grows with the need. Pictures
 * wait about a second for their turn, so they are lent rather than copied, and the arrays go round.
 */
final class InputBuffer {
  private static final int INITIAL_SIZE = 16 << 10;

  /** Small enough to be searched and copied while it is in the cache. */
  private static final int MAX_READ = 128 << 10;

  /** Up to this size the buffer is kept roomy, so that few bytes have to be moved. */
  private static final int ROOMY_SIZE = 4 << 20;

  private static final int LEAST_LENT_SIZE = 256 << 10;
  private static final int HEADROOM = Slice.LONGEST_PREFIX;

  private final InputStream in;
  private byte[] data = new byte[INITIAL_SIZE];
  private final ArrayDeque<byte[]> spares = new ArrayDeque<>();
  private int from = HEADROOM;
  private int to = HEADROOM;
  private long dataOffset = -HEADROOM;
  private boolean lent;
  private boolean ended;

  InputBuffer(InputStream in) {
    this.in = in;
  }

  byte[] data() {
    return data;
  }

  /** The index of the first byte kept. */
  int from() {
    return from;
  }

  /** The index after the last byte read. */
  int to() {
    return to;
  }

  int size() {
    return to - from;
  }

  /** Where in the input the first byte kept lies. */
  long offset() {
    return dataOffset + from;
  }

  /** Reads once. Returns how many bytes came, or -1 at the end. */
  int read() throws IOException {
    if (ended) {
      return -1;
    }
    if (to == data.length) {
      makeRoom();
    }
    int count = in.read(data, to, Math.min(data.length - to, MAX_READ));
    ended = count < 0;
    to += Math.max(count, 0);
    return count;
  }

  /** Reads until this many bytes are kept. Returns false if the input ends first. */
  boolean fill(int size) throws IOException {
    while (size() < size) {
      if (read() < 0) {
        return false;
      }
    }
    return true;
  }

  /** Forgets all before this offset of the input, reading on to it if need be. */
  void dropTo(long offset) throws IOException {
    do {
      from = (int) Math.min(offset - dataOffset, to);
    } while (offset() < offset && read() >= 0);
  }

  /** The kept bytes and all after them, for another reader. Closing it leaves the input open. */
  InputStream rest() {
    InputStream unread =
        new FilterInputStream(ended ? InputStream.nullInputStream() : in) {
          @Override
          public void close() {}
        };
    return new SequenceInputStream(new ByteArrayInputStream(data, from, size()), unread);
  }

  /** A copy of some of the kept bytes. */
  byte[] copy(long offset, int length) {
    int start = (int) (offset - dataOffset);
    return Arrays.copyOfRange(data, start, start + length);
  }

  /**
   * Some of the kept bytes, with room for a {@link Slice}'s prefix before them. Their array stays
   * as it is until {@link #reuse}.
   */
  ByteBuffer lend(long offset, int length) {
    lent = true;
    return ByteBuffer.wrap(data, (int) (offset - dataOffset), length);
  }

  /** Takes back an array of which no slice is in use, and from which no more can come. */
  void reuse(byte[] array) {
    spares.push(array);
  }

  private void makeRoom() {
    int kept = size();
    int wanted = Math.max(kept + kept / 2, (int) Math.min(2L * kept, ROOMY_SIZE)) + HEADROOM;
    byte[] target = lent ? spares.poll() : data;
    if (target == null || target.length < wanted) {
      target = new byte[Math.max(wanted + wanted / 8, lent ? LEAST_LENT_SIZE : 0)];
    }
    System.arraycopy(data, from, target, HEADROOM, kept);
    data = target;
    dataOffset += from - HEADROOM;
    from = HEADROOM;
    to = HEADROOM + kept;
    lent = false;
  }
}
