package org.tsmill.ts;

/** Unsigned fields of whole bytes, as the standards lay them out. */
public final class BigEndian {
  private BigEndian() {}

  public static int u8(byte[] bytes, int offset) {
    return bytes[offset] & 0xFF;
  }

  public static int u16(byte[] bytes, int offset) {
    return u8(bytes, offset) << 8 | u8(bytes, offset + 1);
  }

  public static long get(byte[] bytes, int offset, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value = value << 8 | u8(bytes, offset + i);
    }
    return value;
  }

  /** Writes the low {@code size} bytes of {@code value}, and returns the offset after them. */
  public static int put(byte[] bytes, int offset, int size, long value) {
    for (int i = 0; i < size; i++) {
      bytes[offset + i] = (byte) (value >>> (8 * (size - 1 - i)));
    }
    return offset + size;
  }
}
