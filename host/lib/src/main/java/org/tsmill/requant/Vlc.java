package org.tsmill.requant;

import java.util.Arrays;

/**
 * A table of variable-length codes from ISO/IEC 13818-2, annex B.
 *
 * <p>A <em>token</em> is a code ready to be written: its bits above its length, in one int.
 */
final class Vlc {
  static final int LENGTH_BITS = 5;
  static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  /** The symbol of macroblock_escape, which adds 33. */
  static final int INCREMENT_ESCAPE = 34;

  /** Table B.1. */
  static final Vlc ADDRESS_INCREMENT =
      new Vlc(
          """
          - 1 011 010 0011 0010 00011 00010 0000111 0000110 00001011 00001010 00001001 00001000
          00000111 00000110 0000010111 0000010110 0000010101 0000010100 0000010011 0000010010
          00000100011 00000100010 00000100001 00000100000 00000011111 00000011110 00000011101
          00000011100 00000011011 00000011010 00000011001 00000011000 00000001000
          """);

  // Tables B.2 to B.4, by the flags of Macroblock.
  static final Vlc I_TYPE = new Vlc("- - - - - - - - - - - - - - - - 1 01");
  static final Vlc P_TYPE = new Vlc("- - 01 00001 001 - 1 00010 - - - - - - - - 00011 000001");
  static final Vlc B_TYPE =
      new Vlc("- - - - 0010 - 0011 000011 010 - 011 000010 10 - 11 00010 00011 000001");

  /** Table B.9. */
  static final Vlc BLOCK_PATTERN =
      new Vlc(
          """
          000000001 01011 01001 001101 1101 0010111 0010011 00011111 1100 0010110 0010010 00011110
          10011 00011011 00010111 00010011 1011 0010101 0010001 00011101 10001 00011001 00010101
          00010001 001111 00001111 00001101 000000011 01111 00001011 00000111 000000111 1010 0010100
          0010000 00011100 001110 00001110 00001100 000000010 10000 00011000 00010100 00010000 01110
          00001010 00000110 000000110 10010 00011010 00010110 00010010 01101 00001001 00000101
          000000101 01100 00001000 00000100 000000100 111 01010 01000 001100
          """);

  /** Table B.10, without the signs. */
  static final Vlc MOTION_CODE =
      new Vlc(
          """
          1 01 001 0001 000011 0000101 0000100 0000011 000001011 000001010 000001001 0000010001
          0000010000 0000001111 0000001110 0000001101 0000001100
          """);

  /** Table B.12. */
  static final Vlc LUMA_DC_SIZE =
      new Vlc("100 00 01 101 110 1110 11110 111110 1111110 11111110 111111110 111111111");

  /** Table B.13. */
  static final Vlc CHROMA_DC_SIZE =
      new Vlc("00 01 10 110 1110 11110 111110 1111110 11111110 111111110 1111111110 1111111111");

  private final int[] tokens;
  private final short[] entries;
  private final int shift;

  /** Takes the codes of the symbols 0, 1, 2 and so on, with a dash for one that has none. */
  private Vlc(String text) {
    String[] codes = words(text);
    int longest = 0;
    for (String code : codes) {
      longest = Math.max(longest, code.length());
    }
    tokens = new int[codes.length];
    entries = new short[1 << longest];
    shift = Long.SIZE - longest;
    for (int symbol = 0; symbol < codes.length; symbol++) {
      if (!codes[symbol].equals("-")) {
        int bits = Integer.parseInt(codes[symbol], 2);
        int length = codes[symbol].length();
        int spare = longest - length;
        tokens[symbol] = token(bits, length);
        Arrays.fill(entries, bits << spare, (bits + 1) << spare, (short) token(symbol, length));
      }
    }
  }

  static String[] words(String text) {
    return text.replace('\n', ' ').trim().split(" ", -1);
  }

  static int token(int bits, int length) {
    return bits << LENGTH_BITS | length;
  }

  /** One token for two, which together have at most 27 bits. */
  static int join(int first, int second) {
    return ((first & ~LENGTH_MASK) << second) + second + (first & LENGTH_MASK);
  }

  int token(int symbol) {
    return tokens[symbol];
  }

  /** The symbol that starts a window above its length, as in a token; 0 if there is none. */
  int entry(long window) {
    return entries[(int) (window >>> shift)];
  }
}
