package org.tsmill.requant;

import static org.tsmill.requant.CoefficientCodes.ADVANCE_SHIFT;
import static org.tsmill.requant.CoefficientCodes.END_SHIFT;
import static org.tsmill.requant.CoefficientCodes.FOUND_SHIFT;
import static org.tsmill.requant.CoefficientCodes.LENGTH_MASK;
import static org.tsmill.requant.CoefficientCodes.LEVEL_BITS;
import static org.tsmill.requant.CoefficientCodes.LEVEL_SHIFT;
import static org.tsmill.requant.CoefficientCodes.STRIDE_BITS;

/**
 * Reads the blocks of a macroblock (ISO/IEC 13818-2, 6.2.6) as a list of the coefficients that may
 * be worth keeping. Each is a cursor above a level. A cursor is the block's rank among the coded
 * ones times 256, plus 64, plus the index in the scan; so a block that overruns sets bit 7.
 */
final class BlockReader {
  static final int MAX_BLOCKS = 12;
  static final int RANK_SHIFT = LEVEL_BITS + 8;
  static final int LEVEL_MASK = (1 << LEVEL_BITS) - 1;

  private static final int BEFORE_FIRST = 63;
  private static final int OVERRUN = 128;

  private final BitReader in;

  /** Ends with one of a rank that no block has. */
  final int[] coefficients = new int[MAX_BLOCKS * 64 + 2];

  /** The DC coefficient of each intra block, as the token that it came as. */
  final int[] dcTokens = new int[MAX_BLOCKS];

  int count;

  BlockReader(BitReader in) {
    this.in = in;
  }

  /** Returns whether the blocks are sound. */
  boolean readNonIntra(int blocks, int[] strides) {
    count = 0;
    return read(CoefficientCodes.ZERO, strides, 1 << STRIDE_BITS, BEFORE_FIRST, blocks);
  }

  /** Returns whether the blocks are sound. */
  boolean readIntra(int blocks, CoefficientCodes codes, int[] strides) {
    count = 0;
    for (int block = 0; block < blocks; block++) {
      long window = in.window();
      int entry = (block < 4 ? Vlc.LUMA_DC_SIZE : Vlc.CHROMA_DC_SIZE).entry(window);
      int length = (entry & Vlc.LENGTH_MASK) + (entry >>> Vlc.LENGTH_BITS);
      dcTokens[block] = Vlc.token((int) (window >>> -length), length);
      in.position += length;
      if (!read(codes, strides, 0, (block << 8) + BEFORE_FIRST + 1, block + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Goes from block to block by arithmetic, because a branch there could not be predicted. */
  private boolean read(
      CoefficientCodes codes, int[] strides, int firstHalf, int start, int blocks) {
    long[] words = in.words;
    int[] coefficients = this.coefficients;
    int position = in.position;
    int count = this.count;
    int half = firstHalf;
    int cursor = start;
    long window = BitReader.window(words, position);
    do {
      int stride = strides[half + (int) (window >>> -STRIDE_BITS)];
      // Fetched while the look-up is under way.
      window = BitReader.window(words, position);
      if (stride == 0) {
        stride = codes.longStride(window);
        if (stride == 0) {
          return false;
        }
      }
      window <<= stride;
      position += stride & LENGTH_MASK;
      cursor += stride >>> ADVANCE_SHIFT;
      if ((cursor & OVERRUN) != 0) {
        return false;
      }
      coefficients[count] = cursor << LEVEL_BITS | (stride >>> LEVEL_SHIFT & LEVEL_MASK);
      count += stride >>> FOUND_SHIFT & 1;
      int ended = stride << (31 - END_SHIFT) >> 31;
      half = ended & 1 << STRIDE_BITS;
      cursor = (cursor | (ended & 255)) + (ended & (BEFORE_FIRST + 1));
    } while (cursor < blocks << 8);
    coefficients[count] = Integer.MAX_VALUE;
    in.position = position;
    this.count = count;
    return true;
  }
}
