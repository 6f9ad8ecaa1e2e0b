package org.tsmill.ts;

/** The CRC of sections (ISO/IEC 13818-1, annex A). It is not the reflected one of java.util.zip. */
public final class Crc32 {
  public static final int INITIAL = -1;
  public static final int SIZE = 4;

  private static final int POLYNOMIAL = 0x04C11DB7;
  private static final int[] TABLE = new int[256];

  static {
    for (int i = 0; i < TABLE.length; i++) {
      TABLE[i] = i << 24;
      for (int bit = 0; bit < 8; bit++) {
        TABLE[i] = shift(TABLE[i]);
      }
    }
  }

  private Crc32() {}

  /** Multiplies the register by x, modulo the polynomial. */
  public static int shift(int crc) {
    return (crc << 1) ^ ((crc >> 31) & POLYNOMIAL);
  }

  public static int update(int crc, byte[] bytes, int from, int to) {
    int register = crc;
    for (int i = from; i < to; i++) {
      register = (register << 8) ^ TABLE[((register >>> 24) ^ bytes[i]) & 0xFF];
    }
    return register;
  }
}
