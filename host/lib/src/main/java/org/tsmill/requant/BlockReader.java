package org.tsmill.requant;

import static org.tsmill.requant.CoefficientCodes.ADVANCE_SHIFT;
import static org.tsmill.requant.CoefficientCodes.BITS_SHIFT;
import static org.tsmill.requant.CoefficientCodes.FOUND_SHIFT;
import static org.tsmill.requant.CoefficientCodes.LENGTH_MASK;
import static org.tsmill.requant.CoefficientCodes.LEVEL_FIELD;
import static org.tsmill.requant.CoefficientCodes.LEVEL_SHIFT;
import static org.tsmill.requant.CoefficientCodes.STRIDE_BITS;

/**
 * Reads the blocks of a macroblock (ISO/IEC 13818-2, 6.2.6) as a list of the coefficients that may
 * be worth keeping.
 *
 * <p>It does so by adding up strides. The sum holds the bits read, the coefficients found and a
 * cursor: the rank of the block among the coded ones, from 1, above eight bits of index in the
 * scan. The end of a block sets those eight, so that the next advance carries into the rank. Thus
 * no branch, which could not be predicted, leads from one block to the next.
 */
final class BlockReader {
  static final int MAX_BLOCKS = 12;
  static final int RANK_SHIFT = ADVANCE_SHIFT + 8;
  static final int RANK_FIELD = 15 << RANK_SHIFT;

  private static final int BETWEEN_BLOCKS = 255 << ADVANCE_SHIFT;
  private static final int OVERRUN = 192 << ADVANCE_SHIFT;
  private static final int STRIDES_IN_WINDOW = Long.SIZE / STRIDE_BITS;
  private static final long DAMAGED = -1;

  private final BitReader in;

  /** The low half of the sum at each: its level and its cursor. A 0 ends them. */
  final int[] coefficients = new int[MAX_BLOCKS * 64 + 2];

  /** The DC coefficient of each intra block, as the token that it came as. */
  final int[] dcTokens = new int[MAX_BLOCKS];

  int count;

  BlockReader(BitReader in) {
    this.in = in;
  }

  /** Returns whether the blocks are sound. */
  boolean readNonIntra(int blocks, CoefficientRule rule) {
    return read(rule, BETWEEN_BLOCKS, blocks);
  }

  /** Returns whether the blocks are sound. */
  boolean readIntra(int blocks, CoefficientRule rule) {
    count = 0;
    for (int block = 0; block < blocks; block++) {
      long window = in.window();
      int entry = (block < 4 ? Vlc.LUMA_DC_SIZE : Vlc.CHROMA_DC_SIZE).entry(window);
      int length = (entry & Vlc.LENGTH_MASK) + (entry >>> Vlc.LENGTH_BITS);
      dcTokens[block] = Vlc.token((int) (window >>> -length), length);
      in.position += length;
      if (!read(rule, (long) count << FOUND_SHIFT | (block + 1L) << RANK_SHIFT, block + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean read(CoefficientRule rule, long start, int lastRank) {
    int end = lastRank << RANK_SHIFT | BETWEEN_BLOCKS;
    long sum = addShortCodes(rule.strides, start, end);
    while (sum != DAMAGED && (int) sum < end) {
      long window = BitReader.window(in.words, in.position + bits(sum));
      long stride = rule.codes.longStride(window, rule.ignored);
      int index = found(sum);
      sum += stride;
      if (stride == 0 || (sum & OVERRUN) != 0) {
        return false;
      }
      coefficients[index] = (int) sum;
      rule.prepare((int) sum >>> LEVEL_SHIFT);
      sum = addShortCodes(rule.strides, sum & ~(LEVEL_FIELD | LENGTH_MASK), end);
    }
    if (sum == DAMAGED) {
      return false;
    }
    in.position += bits(sum);
    count = found(sum);
    coefficients[count] = 0;
    return true;
  }

  /** Stops at the end or at a long code. It calls nothing, so that all stays in registers. */
  private long addShortCodes(long[] strides, long start, int end) {
    int[] coefficients = this.coefficients;
    long sum = start;
    int ended = (sum & OVERRUN) == 0 ? 0 : BETWEEN_BLOCKS;
    long window = 0;
    int stridesLeft = 0;
    do {
      if (--stridesLeft < 0) {
        window = BitReader.window(in.words, in.position + bits(sum));
        stridesLeft = STRIDES_IN_WINDOW - 1;
      }
      long stride = strides[(ended & 1 << STRIDE_BITS) | (int) (window >>> -STRIDE_BITS)];
      if (stride == 0) {
        break;
      }
      window <<= (int) stride;
      int index = found(sum);
      sum += stride;
      if (((int) sum & OVERRUN) != 0) {
        return DAMAGED;
      }
      coefficients[index] = (int) sum;
      ended = (int) (stride >> 63) & BETWEEN_BLOCKS;
      sum = (sum & ~(LEVEL_FIELD | LENGTH_MASK)) | ended;
    } while ((int) sum < end);
    return sum;
  }

  private static int found(long sum) {
    return (int) (sum >>> FOUND_SHIFT) & 0xFFFF;
  }

  private static int bits(long sum) {
    return (int) (sum << 1 >>> (BITS_SHIFT + 1));
  }
}
