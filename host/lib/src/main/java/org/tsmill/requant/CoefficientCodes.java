package org.tsmill.requant;

import java.util.Arrays;

/**
 * A table of DCT coefficient codes. Here a <em>level</em> is a magnitude above a sign bit.
 *
 * <p>Codes are read in <em>strides</em>. One look-up passes any coefficients too small to matter,
 * at most one that does, and the end of the block if that follows.
 */
final class CoefficientCodes {
  static final int STRIDE_BITS = 11;

  // The fields of a stride, laid out so that BlockReader takes it with one addition. The length is
  // there twice: in the bits that a shift looks at, and at the top to be summed.
  static final int LENGTH_MASK = 63;
  static final int ADVANCE_SHIFT = 6;
  static final int LEVEL_SHIFT = 18;
  static final int LEVEL_FIELD = 0xFFF << LEVEL_SHIFT;
  static final int FOUND_SHIFT = 32;
  static final int BITS_SHIFT = 48;
  private static final long FOUND = 1L << FOUND_SHIFT;
  private static final long END = Long.MIN_VALUE;
  private static final long ONE_BIT = 1L << BITS_SHIFT | 1;

  /** No code that fits a stride has a greater magnitude. */
  private static final int MAX_SHORT_MAGNITUDE = 15;

  /** Where the run lies in the token of an escape. */
  static final int ESCAPE_RUN_SHIFT = Vlc.LENGTH_BITS + 12;

  private static final int MAX_MAGNITUDE = 40;
  private static final int ESCAPE = 0b000001;
  private static final int ESCAPE_LENGTH = 24;

  /** With its sign. */
  private static final int LONGEST_CODE = 17;

  /** Every code too long for a stride starts with this many zeros. */
  private static final int LONG_CODE_ZEROS = 7;

  /** Table B.14: for each run, the codes of the magnitudes from 1 up. */
  static final CoefficientCodes ZERO =
      new CoefficientCodes(
          "10",
          """
          11 0100 00101 0000110 00100110 00100001 0000001010 000000011101 000000011000 000000010011
          000000010000 0000000011010 0000000011001 0000000011000 0000000010111 00000000011111
          00000000011110 00000000011101 00000000011100 00000000011011 00000000011010 00000000011001
          00000000011000 00000000010111 00000000010110 00000000010101 00000000010100 00000000010011
          00000000010010 00000000010001 00000000010000 000000000011000 000000000010111
          000000000010110 000000000010101 000000000010100 000000000010011 000000000010010
          000000000010001 000000000010000; 011 000110 00100101 0000001100 000000011011 0000000010110
          0000000010101 000000000011111 000000000011110 000000000011101 000000000011100
          000000000011011 000000000011010 000000000011001 0000000000010011 0000000000010010
          0000000000010001 0000000000010000; 0101 0000100 0000001011 000000010100 0000000010100;
          00111 00100100 000000011100 0000000010011; 00110 0000001111 000000010010; 000111
          0000001001 0000000010010; 000101 000000011110 0000000000010100; 000100 000000010101;
          0000111 000000010001; 0000101 0000000010001; 00100111 0000000010000; 00100011
          0000000000011010; 00100010 0000000000011001; 00100000 0000000000011000; 0000001110
          0000000000010111; 0000001101 0000000000010110; 0000001000 0000000000010101; 000000011111;
          000000011010; 000000011001; 000000010111; 000000010110; 0000000011111; 0000000011110;
          0000000011101; 0000000011100; 0000000011011; 0000000000011111; 0000000000011110;
          0000000000011101; 0000000000011100; 0000000000011011;
          """);

  /** Table B.15. */
  static final CoefficientCodes ONE =
      new CoefficientCodes(
          "0110",
          """
          10 110 0111 11100 11101 000101 000100 1111011 1111100 00100011 00100010 11111010 11111011
          11111110 11111111 00000000011111 00000000011110 00000000011101 00000000011100
          00000000011011 00000000011010 00000000011001 00000000011000 00000000010111 00000000010110
          00000000010101 00000000010100 00000000010011 00000000010010 00000000010001 00000000010000
          000000000011000 000000000010111 000000000010110 000000000010101 000000000010100
          000000000010011 000000000010010 000000000010001 000000000010000; 010 00110 1111001
          00100111 00100000 0000000010110 0000000010101 000000000011111 000000000011110
          000000000011101 000000000011100 000000000011011 000000000011010 000000000011001
          0000000000010011 0000000000010010 0000000000010001 0000000000010000; 00101 0000111
          11111100 0000001100 0000000010100; 00111 00100110 000000011100 0000000010011; 000110
          11111101 000000010010; 000111 000000100 0000000010010; 0000110 000000011110
          0000000000010100; 0000100 000000010101; 0000101 000000010001; 1111000 0000000010001;
          1111010 0000000010000; 00100001 0000000000011010; 00100101 0000000000011001; 00100100
          0000000000011000; 000000101 0000000000010111; 000000111 0000000000010110; 0000001101
          0000000000010101; 000000011111; 000000011010; 000000011001; 000000010111; 000000010110;
          0000000011111; 0000000011110; 0000000011101; 0000000011100; 0000000011011;
          0000000000011111; 0000000000011110; 0000000000011101; 0000000000011100; 0000000000011011;
          """);

  /** The token that ends a block. */
  final int end;

  /** By the {@link #row} plus the run. 0 where only an escape will do. */
  final int[] tokens = new int[row(Integer.MAX_VALUE) + 64];

  private final long[] shortCodes = new long[1 << STRIDE_BITS];
  private final long[] longCodes = new long[1 << (LONGEST_CODE - LONG_CODE_ZEROS)];
  private final long[][] strides = new long[MAX_SHORT_MAGNITUDE + 1][0];

  private CoefficientCodes(String endCode, String text) {
    int endBits = Integer.parseInt(endCode, 2);
    end = Vlc.token(endBits, endCode.length());
    enter(endBits, endCode.length(), END);
    int run = 0;
    int magnitude = 1;
    for (String word : Vlc.words(text)) {
      boolean lastOfRun = word.endsWith(";");
      int digits = word.length() - (lastOfRun ? 1 : 0);
      for (int sign = 0; sign < 2; sign++) {
        int bits = Integer.parseInt(word, 0, digits, 2) << 1 | sign;
        int level = magnitude << 1 | sign;
        tokens[row(level) + run] = Vlc.token(bits, digits + 1);
        enter(bits, digits + 1, coefficient(run, level));
      }
      run += lastOfRun ? 1 : 0;
      magnitude = lastOfRun ? 1 : magnitude + 1;
    }
  }

  static int row(int level) {
    return Math.min(level, 2 * (MAX_MAGNITUDE + 1)) << 6;
  }

  /** The token of an escaped level, but for its run. */
  static int escape(int level) {
    int value = (level & 1) == 0 ? level >> 1 : -(level >> 1);
    return Vlc.token(ESCAPE << 18 | (value & 0xFFF), ESCAPE_LENGTH);
  }

  /**
   * The strides that ignore magnitudes up to {@code ignored}, by the next bits. The second half is
   * for the start of a non-intra block. A code too long for the table has the stride 0.
   */
  synchronized long[] strides(int ignored) {
    int kind = Math.min(ignored, MAX_SHORT_MAGNITUDE);
    if (strides[kind].length == 0) {
      int half = 1 << STRIDE_BITS;
      long[] table = new long[2 * half];
      for (int index = 0; index < table.length; index++) {
        table[index] =
            index >>> (STRIDE_BITS - 1) == 0b10 ? table[index - half] : stride(index, kind);
      }
      strides[kind] = table;
    }
    return strides[kind];
  }

  /** The stride of the escape or long code that starts a window; 0 if there is none. */
  long longStride(long window, int ignored) {
    if (window >>> -LONG_CODE_ZEROS == 0) {
      return sift(longCodes[(int) (window >>> -LONGEST_CODE)], ignored);
    }
    int code = (int) (window >>> -ESCAPE_LENGTH);
    int value = code << 20 >> 20;
    long stride = coefficient(code >>> 12 & 63, Math.abs(value) << 1 | value >>> 31);
    return code >>> 18 != ESCAPE || (value & 0x7FF) == 0
        ? 0
        : sift(stride | ESCAPE_LENGTH * ONE_BIT, ignored);
  }

  private static long coefficient(int run, int level) {
    return (run + 1L) << ADVANCE_SHIFT | (long) level << LEVEL_SHIFT | FOUND;
  }

  /** Leaves only the length and the advance of a coefficient that is ignored. */
  private static long sift(long code, int ignored) {
    long found = (ignored - ((code & LEVEL_FIELD) >>> (LEVEL_SHIFT + 1))) >> 63;
    return code & (found | ~(LEVEL_FIELD | FOUND));
  }

  private void enter(int bits, int length, long meaning) {
    boolean fits = length <= STRIDE_BITS;
    int spare = (fits ? STRIDE_BITS : LONGEST_CODE) - length;
    Arrays.fill(
        fits ? shortCodes : longCodes,
        bits << spare,
        (bits + 1) << spare,
        meaning | length * ONE_BIT);
  }

  private long stride(int index, int ignored) {
    long stride = 0;
    while ((stride & END) == 0) {
      int used = (int) stride & LENGTH_MASK;
      long next = shortCodes[index << used & (shortCodes.length - 1)];
      if (used == 0 && index >>> (STRIDE_BITS - 1) == 0b11) {
        // Table B.14, note 3: a block cannot end at once, so there 1s is a coefficient.
        next = coefficient(0, 2 | (index >>> (STRIDE_BITS - 2) & 1)) | 2 * ONE_BIT;
      }
      if (next == 0 || used + (next & LENGTH_MASK) > STRIDE_BITS || (stride & next & FOUND) != 0) {
        break;
      }
      stride += sift(next, ignored);
    }
    return stride;
  }
}
