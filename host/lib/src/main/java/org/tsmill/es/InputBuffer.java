package org.tsmill.es;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The bytes of an input that have been read and are still needed. It grows with the need. */
final class InputBuffer {
  private static final int INITIAL_SIZE = 16 << 10;

  /** Small enough to be searched and copied while it is in the cache. */
  private static final int MAX_READ = 128 << 10;

  /** Up to this size the buffer is kept roomy, so that few bytes have to be moved. */
  private static final int ROOMY_SIZE = 4 << 20;

  private final InputStream in;
  private byte[] data = new byte[INITIAL_SIZE];
  private int from;
  private int to;
  private long dataOffset;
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

  /** A new array of the prefix and then some of the kept bytes. */
  byte[] copy(byte[] prefix, long offset, int length) {
    int start = (int) (offset - dataOffset);
    if (start < prefix.length) {
      byte[] copy = Arrays.copyOf(prefix, prefix.length + length);
      System.arraycopy(data, start, copy, prefix.length, length);
      return copy;
    }
    // Filling a new array in one copy spares the JVM clearing it first.
    byte[] copy = Arrays.copyOfRange(data, start - prefix.length, start + length);
    System.arraycopy(prefix, 0, copy, 0, prefix.length);
    return copy;
  }

  private void makeRoom() {
    int kept = size();
    int wanted = Math.max(kept + kept / 2, (int) Math.min(4L * kept, ROOMY_SIZE));
    byte[] target = wanted > data.length ? new byte[wanted + wanted / 8] : data;
    System.arraycopy(data, from, target, 0, kept);
    data = target;
    dataOffset += from;
    from = 0;
    to = kept;
  }
}
