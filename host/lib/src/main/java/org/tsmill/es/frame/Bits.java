package org.tsmill.es.frame;

import static org.tsmill.es.frame.MalformedException.require;

/** Reads a header's fields, most significant bit first. */
public final class Bits {
  private final byte[] data;
  private final int end;
  private final boolean escaped;
  private int next;
  private int zeros;
  private long cache;
  private int cached;

  private Bits(byte[] data, int from, int to, boolean escaped) {
    this.data = data;
    this.next = from;
    this.end = to;
    this.escaped = escaped;
  }

  public static Bits of(byte[] data, int from, int to) {
    return new Bits(data, from, to, false);
  }

  /** Leaves out the emulation prevention bytes of a NAL unit (H.264, 7.4.1). */
  public static Bits ofNal(byte[] data, int from, int to) {
    return new Bits(data, from, to, true);
  }

  /** Up to 32 bits. */
  public long readLong(int count) throws MalformedException {
    while (cached < count) {
      require(next < end);
      int value = data[next++] & 0xFF;
      if (!(escaped && zeros >= 2 && value == 3)) {
        cache = cache << 8 | value;
        cached += 8;
      }
      zeros = value == 0 ? zeros + 1 : 0;
    }
    cached -= count;
    return cache >>> cached & (1L << count) - 1;
  }

  /** Up to 31 bits. */
  public int read(int count) throws MalformedException {
    return (int) readLong(count);
  }

  public boolean flag() throws MalformedException {
    return readLong(1) == 1;
  }

  public void skip(int count) throws MalformedException {
    for (int left = count; left > 0; left -= 32) {
      readLong(Math.min(left, 32));
    }
  }

  /** Reads a flag and, if it is set, skips the field that it announces. */
  public void skipOptional(int count) throws MalformedException {
    if (flag()) {
      skip(count);
    }
  }

  /** Skips to the next whole byte, and returns its index. */
  public int align() {
    cached = 0;
    return next;
  }

  /** Whether more is left than the byte that holds a NAL unit's stop bit. */
  public boolean hasMoreBytes() {
    return end - next > 1;
  }

  /** An exp-Golomb code, ue(v). */
  public long unsigned() throws MalformedException {
    int length = 0;
    while (!flag()) {
      require(++length < 32);
    }
    return (1L << length) - 1 + readLong(length);
  }

  public int unsigned(int max) throws MalformedException {
    long value = unsigned();
    require(value <= max);
    return (int) value;
  }

  /** A signed exp-Golomb code, se(v). */
  public int signed() throws MalformedException {
    long code = unsigned();
    return (int) (code % 2 == 1 ? (code + 1) / 2 : -code / 2);
  }

  /** Skips exp-Golomb codes, signed or not. */
  public void skipCodes(int count) throws MalformedException {
    for (int i = 0; i < count; i++) {
      unsigned();
    }
  }

  /** Dirac's interleaved exp-Golomb code (SMPTE ST 2042-1, A.4.3). */
  public int interleaved() throws MalformedException {
    long value = 1;
    while (!flag()) {
      value = value << 1 | readLong(1);
      require(value <= Integer.MAX_VALUE);
    }
    return (int) value - 1;
  }
}
