package org.tsmill.requant;

import static org.tsmill.requant.BlockReader.MAX_BLOCKS;
import static org.tsmill.requant.BlockReader.RANK_FIELD;
import static org.tsmill.requant.BlockReader.RANK_SHIFT;
import static org.tsmill.requant.CoefficientCodes.ADVANCE_SHIFT;
import static org.tsmill.requant.CoefficientCodes.ESCAPE_RUN_SHIFT;
import static org.tsmill.requant.CoefficientCodes.LEVEL_SHIFT;

/** Chooses the coefficients of a macroblock that are worth their bits, and codes them. */
final class BlockCoder {
  /** A profit is shifted up by so many bits, to carry the count of coefficients that earned it. */
  private static final int COUNT_BITS = 7;

  /** What a non-intra block costs beside its coefficients: its end, and a longer pattern. */
  private static final long BLOCK_BITS = 3;

  /** What a macroblock saves by having no blocks, and by being skipped. */
  private static final long MACROBLOCK_BITS = 2;

  private static final long SKIP_BITS = 6;

  /** For each pattern of six blocks, the numbers of the coded ones, in four bits each. */
  private static final int[] SET_BITS = new int[64];

  static {
    for (int pattern = 0; pattern < SET_BITS.length; pattern++) {
      for (int block = 5; block >= 0; block--) {
        if ((pattern & 32 >> block) != 0) {
          SET_BITS[pattern] = SET_BITS[pattern] << 4 | block;
        }
      }
    }
  }

  private final Headers headers;
  private final PicturePolicy policy;
  private final BlockReader source;
  private final int[] tokens = new int[MAX_BLOCKS * 66];
  private int count;
  private int next;

  /** By how much the chosen coefficients lessen the error, beyond the price of their bits. */
  private long profit;

  /** Of their bits, those that stay at any price: intra blocks' DC coefficients and ends. */
  private int fixedBits;

  /** The squared error that all written coefficients have saved, in the policy's unit. */
  double gain;

  BlockCoder(Headers headers, PicturePolicy policy, BlockReader source) {
    this.headers = headers;
    this.policy = policy;
    this.source = source;
  }

  /** Returns whether any coefficient is left that depends on the quantiser. */
  boolean codeIntra(CoefficientRule rule) {
    start();
    for (int block = 0; block < headers.blocks; block++) {
      tokens[count++] = source.dcTokens[block];
      if (nextRank() == block) {
        profit += choose(rule, block, 0);
      }
      tokens[count++] = rule.codes.end;
      fixedBits += (source.dcTokens[block] & Vlc.LENGTH_MASK) + (rule.codes.end & Vlc.LENGTH_MASK);
    }
    return count > 2 * headers.blocks;
  }

  /** Returns the pattern of the blocks that are left. */
  int codeNonIntra(CoefficientRule rule, int pattern, boolean canBeSkipped) {
    start();
    int kept = 0;
    while (next < source.count) {
      int block = blockOf(nextRank(), pattern);
      int bit = 1 << (headers.blocks - 1 - block);
      int first = count;
      long net = choose(rule, block, -1) - BLOCK_BITS * policy.price;
      if (net > 0) {
        // Table B.14, note 3: 11s becomes 1s at the start of a block.
        tokens[first] -= Vlc.token(0b100, 1) & ((tokens[first] & Vlc.LENGTH_MASK) - 4) >> 31;
        tokens[count++] = CoefficientCodes.ZERO.end;
        kept |= bit;
        profit += net;
      } else {
        count = first;
      }
    }
    return profit > policy.price * (canBeSkipped ? SKIP_BITS : MACROBLOCK_BITS) ? kept : 0;
  }

  void write(BitWriter out) {
    int start = out.position();
    out.put(tokens, count);
    gain += profit + (double) policy.price * (out.position() - start - fixedBits);
  }

  private void start() {
    count = 0;
    next = 0;
    profit = 0;
    fixedBits = 0;
  }

  /** From 0; -1 after the last coefficient. */
  private int nextRank() {
    return ((source.coefficients[next] & RANK_FIELD) >>> RANK_SHIFT) - 1;
  }

  /** The number of the block that has a rank among those of a pattern. */
  private int blockOf(int rank, int pattern) {
    int extra = headers.blocks - 6;
    int leading = pattern >>> extra;
    int later = rank - Integer.bitCount(leading);
    return later < 0
        ? SET_BITS[leading] >>> (4 * rank) & 7
        : 6 + (SET_BITS[pattern << (6 - extra) & 63] >>> (4 * later) & 7);
  }

  /**
   * Codes the next block's coefficients, and ends it where their gain most exceeds the price of
   * their bits. Returns that excess. Dropping others on the way would gain next to nothing, since
   * it lengthens the runs.
   */
  private long choose(CoefficientRule rule, int block, int indexBefore) {
    int[] coefficients = source.coefficients;
    int[] weights = block < 4 ? rule.lumaWeights : rule.chromaWeights;
    long[] outcomes = rule.outcomes;
    int[] codes = rule.codes.tokens;
    long price = policy.price;
    int at = next;
    int shift = count - at;
    int coefficient = coefficients[at];
    int rank = coefficient & RANK_FIELD;
    int runStart = indexBefore + 1;
    long sum = 0;
    long best = 0;
    do {
      int index = coefficient >>> ADVANCE_SHIFT & 63;
      long outcome = outcomes[coefficient >>> LEVEL_SHIFT];
      int token = codes[((int) outcome & ((1 << CoefficientRule.ROW_BITS) - 1)) + index - runStart];
      if (token == 0) {
        token = rule.escapes[coefficient >>> LEVEL_SHIFT] | (index - runStart) << ESCAPE_RUN_SHIFT;
      }
      tokens[at + shift] = token;
      long gain = (outcome >> CoefficientRule.ROW_BITS) * weights[index];
      sum += ((gain - price * (token & Vlc.LENGTH_MASK)) << COUNT_BITS) + 1;
      best += (sum - best) & (best - sum) >> 63;
      runStart = index + 1;
      coefficient = coefficients[++at];
    } while ((coefficient & RANK_FIELD) == rank);
    next = at;
    count += (int) best & ((1 << COUNT_BITS) - 1);
    return best >> COUNT_BITS;
  }
}
