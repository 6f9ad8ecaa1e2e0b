package org.tsmill.es.frame;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tsmill.ts.BigEndian;

/** Finds and reads byte-aligned patterns. */
public final class Bytes {
  public static final int START_CODE = 0x000001;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long EACH_PAIR = 0x0001000100010001L;
  private static final int BLOCK = 32;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  /**
   * As {@link #indexOf} for a start code, but it passes over coded data with fewer loads. It also
   * passes over each start code whose next byte is there, and from 1 to {@code lastIgnored}.
   */
  public static int indexOfStartCode(byte[] data, int from, int to, int lastIgnored) {
    int at = from;
    while (at < to - 2) {
      int block = firstSuspectBlock(data, at, to);
      int code =
          indexOf(START_CODE, data, Math.max(at, block - 1), Math.min(to, block + BLOCK + 2));
      if (code < 0) {
        at = block + BLOCK;
      } else if (code + 3 < to && ((data[code + 3] - 1) & 0xFF) < lastIgnored) {
        at = code + 3;
      } else {
        return code;
      }
    }
    return -1;
  }

  /**
   * The first block that may hold the end of a start code, or else the last, which may be short.
   */
  private static int firstSuspectBlock(byte[] data, int from, int to) {
    int at = from;
    for (; at < to - BLOCK - 2; at += BLOCK) {
      long pairs =
          zeroPairs(word(data, at))
              | zeroPairs(word(data, at + 8))
              | zeroPairs(word(data, at + 16))
              | zeroPairs(word(data, at + 24));
      if ((pairs & EACH_PAIR << 15) != 0) {
        break;
      }
    }
    return at;
  }

  /**
   * Sets the top bit of the aligned pairs 00 00 and 00 01. However a start code lies, it holds one.
   */
  private static long zeroPairs(long word) {
    long masked = word & ~(EACH_PAIR << 8);
    return (masked - EACH_PAIR) & ~masked;
  }

  /** Where a pattern of three bytes first lies wholly within the range, or -1. */
  public static int indexOf(int pattern, byte[] data, int from, int to) {
    int lastWord = to - 10;
    if (lastWord < from) {
      for (int at = from; at < to - 2; at++) {
        if (bigEndian(data, at, 3) == pattern) {
          return at;
        }
      }
      return -1;
    }
    for (int at = from; at < lastWord; at += 8) {
      long matches = matches(pattern, data, at);
      if (matches != 0) {
        return at + (Long.numberOfTrailingZeros(matches) >> 3);
      }
    }
    long matches = matches(pattern, data, lastWord);
    return matches == 0 ? -1 : lastWord + (Long.numberOfTrailingZeros(matches) >> 3);
  }

  /** Tries eight places at once. The lowest bit set is in the byte of the first that matches. */
  private static long matches(int pattern, byte[] data, int at) {
    long difference =
        (word(data, at) ^ ((pattern >> 16) * EACH_BYTE))
            | (word(data, at + 1) ^ ((pattern >> 8 & 0xFF) * EACH_BYTE))
            | (word(data, at + 2) ^ ((pattern & 0xFF) * EACH_BYTE));
    return (difference - EACH_BYTE) & ~difference & (EACH_BYTE << 7);
  }

  /** The index after the start code that opens these four bytes or more; -1 if none does. */
  public static int afterOpeningStartCode(byte[] data, int at) {
    int first = bigEndian(data, at, 4);
    return first == START_CODE ? at + 4 : first >>> 8 == START_CODE ? at + 3 : -1;
  }

  /** Up to four bytes. */
  public static int bigEndian(byte[] data, int at, int count) {
    return (int) BigEndian.get(data, at, count);
  }

  /** Whether the range starts with these bytes, given as Latin-1 text. */
  public static boolean startsWith(String text, byte[] data, int from, int to) {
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
