package org.tsmill.es;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds and reads byte-aligned patterns. */
final class Bytes {
  static final int START_CODE = 0x000001;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  /** Where a pattern of three bytes first lies wholly within the range, or -1. */
  static int indexOf(int pattern, byte[] data, int from, int to) {
    long first = (pattern >> 16) * EACH_BYTE;
    long second = (pattern >> 8 & 0xFF) * EACH_BYTE;
    long third = (pattern & 0xFF) * EACH_BYTE;
    int at = from;
    for (; at < to - 9; at += 8) {
      // A byte of this word is 0 where the pattern starts.
      long difference =
          (word(data, at) ^ first) | (word(data, at + 1) ^ second) | (word(data, at + 2) ^ third);
      long zeroBytes = (difference - EACH_BYTE) & ~difference & EACH_BYTE << 7;
      if (zeroBytes != 0) {
        return at + Long.numberOfTrailingZeros(zeroBytes) / 8;
      }
    }
    for (; at < to - 2; at++) {
      if (bigEndian(data, at, 3) == pattern) {
        return at;
      }
    }
    return -1;
  }

  /** Up to four bytes. */
  static int bigEndian(byte[] data, int at, int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      value = value << 8 | (data[at + i] & 0xFF);
    }
    return value;
  }

  /** Whether the range starts with these bytes, given as Latin-1 text. */
  static boolean startsWith(String text, byte[] data, int from, int to) {
    if (to - from < text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (data[from + i] != (byte) text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static long word(byte[] data, int at) {
    return (long) WORD.get(data, at);
  }
}
