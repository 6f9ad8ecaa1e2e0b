package org.tsmill.requant;

import java.nio.ByteBuffer;
import org.tsmill.ts.Slice;

/**
 * An access unit as bits. Zeros follow it, and since no code is all zeros, a parser stops by itself
 * at the end of the unit, as it does at a start code.
 */
final class BitReader {
  /** More than the longest header, whose fields are not codes. */
  private static final int PADDING = 320;

  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private byte[] bytes = new byte[0];
  private int size;
  long[] words = new long[0];

  /** In bits. */
  int position;

  void load(Slice unit) {
    size = unit.size();
    int count = (size + PADDING) / Long.BYTES;
    if (words.length < count) {
      words = new long[count + count / 2];
      bytes = new byte[words.length * Long.BYTES];
    }
    System.arraycopy(unit.array(), unit.offset(), bytes, 0, size);
    System.arraycopy(unit.prefix(), 0, bytes, 0, unit.prefix().length);
    System.arraycopy(new byte[PADDING], 0, bytes, size, PADDING);
    ByteBuffer.wrap(bytes).asLongBuffer().get(words, 0, count);
  }

  /** In bytes. */
  int size() {
    return size;
  }

  byte[] bytes() {
    return bytes;
  }

  /** The 64 bits from a position on. */
  static long window(long[] words, int position) {
    int index = position >>> 6;
    return words[index] << position | words[index + 1] >>> 1 >>> ~position;
  }

  long window() {
    return window(words, position);
  }

  /** From 1 to 31 bits. */
  int read(int count) {
    int value = (int) (window() >>> -count);
    position += count;
    return value;
  }

  boolean flag() {
    return read(1) == 1;
  }

  /** The offset of the first whole start code at or after a byte, or else the size. */
  int nextStartCode(int from) {
    for (int index = from >>> 3; index << 3 < size; index++) {
      long pairs = words[index] | words[index] << 8 | words[index + 1] >>> 56;
      if ((((pairs & LOW_BITS) + LOW_BITS) | pairs | LOW_BITS) != -1) {
        int end = Math.min((index + 1) << 3, size - 3);
        for (int at = Math.max(from, index << 3); at < end; at++) {
          if (bytes[at + 2] == 1 && (bytes[at] | bytes[at + 1]) == 0) {
            return at;
          }
        }
      }
    }
    return size;
  }
}
