package org.tsmill.device.wire;

import java.util.Arrays;

/** The latest section bytes of one PID: enough of them to hold any section that ends next. */
final class SectionBytes {
  private static final int LONGEST_SECTION = 3 + 0xFFF;

  private byte[] bytes = new byte[0];
  private int size;

  /** Adds a packet's bytes, and returns the offset that they start at. */
  int add(byte[] source, int offset, int length) {
    if (size > 2 * LONGEST_SECTION) {
      dropBefore(size - LONGEST_SECTION);
    }
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, (size + length) * 5 / 4);
    }
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
    return size - length;
  }

  byte[] copy(int from, int to) {
    return Arrays.copyOfRange(bytes, from, to);
  }

  void dropBefore(int offset) {
    size -= offset;
    System.arraycopy(bytes, offset, bytes, 0, size);
  }
}
