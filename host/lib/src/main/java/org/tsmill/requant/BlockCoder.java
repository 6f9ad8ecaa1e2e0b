package org.tsmill.requant;

import static org.tsmill.requant.BlockReader.LEVEL_MASK;
import static org.tsmill.requant.BlockReader.MAX_BLOCKS;
import static org.tsmill.requant.BlockReader.RANK_SHIFT;
import static org.tsmill.requant.CoefficientCodes.LEVEL_BITS;

/** Chooses the coefficients of a macroblock that are worth their bits, and codes them. */
final class BlockCoder {
  /** What dropping a coefficient adds to the next one's code, by making its run longer. */
  private static final long RUN_BITS = 2;

  /** What a non-intra block costs beside its coefficients: its end, and a longer pattern. */
  private static final long BLOCK_BITS = 3;

  private static final long MACROBLOCK_BITS = 2;
  private static final long SKIP_BITS = 6;

  private final Headers headers;
  private final Policy policy;
  private final BlockReader source;
  private final int[] tokens = new int[MAX_BLOCKS * 66];
  private int count;
  private int next;

  /** By how much the chosen coefficients lessen the error, beyond the price of their bits. */
  private long profit;

  /** The squared error that all written coefficients have saved, in the policy's unit. */
  double gain;

  BlockCoder(Headers headers, Policy policy, BlockReader source) {
    this.headers = headers;
    this.policy = policy;
    this.source = source;
  }

  /** Returns whether any coefficient is left that depends on the quantiser. */
  boolean codeIntra(Rescaling rescaling) {
    start();
    for (int block = 0; block < headers.blocks; block++) {
      tokens[count++] = source.dcTokens[block];
      profit += choose(headers.intraCodes, rescaling, policy.intraWeights, block, block, 0);
      tokens[count++] = headers.intraCodes.end;
    }
    return count > 2 * headers.blocks;
  }

  /** Returns the pattern of the blocks that are left. */
  int codeNonIntra(Rescaling rescaling, int pattern, boolean canBeSkipped) {
    start();
    int kept = 0;
    int left = pattern;
    for (int rank = 0; next < source.count; rank++) {
      int bit = Integer.highestOneBit(left);
      left ^= bit;
      int block = headers.blocks - 1 - Integer.numberOfTrailingZeros(bit);
      int first = count;
      long net = choose(CoefficientCodes.ZERO, rescaling, policy.nonIntraWeights, block, rank, -1);
      net -= BLOCK_BITS * policy.price;
      if (net > 0) {
        // Table B.14, note 3: 11s becomes 1s at the start of a block.
        if ((tokens[first] & Vlc.LENGTH_MASK) == 3) {
          tokens[first] -= Vlc.token(0b100, 1);
        }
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
    gain += profit + (double) policy.price * (out.position() - start);
  }

  private void start() {
    count = 0;
    next = 0;
    profit = 0;
  }

  /**
   * Keeps each coefficient of a block that pays for its code, and ends the block where the sum pays
   * best. Returns that sum. Masks stand in for branches, which could not be predicted.
   */
  private long choose(
      CoefficientCodes codes, Rescaling rescaling, int[] weights, int block, int rank, int start) {
    int[] coefficients = source.coefficients;
    int component = block < 4 ? 0 : 64;
    int limit = (rank + 1) << RANK_SHIFT;
    long price = policy.price;
    int previous = start;
    int end = count;
    int bestEnd = end;
    long sinceBest = 0;
    long best = 0;
    int at = next;
    for (; coefficients[at] < limit; at++) {
      int coefficient = coefficients[at];
      int index = coefficient >>> LEVEL_BITS & 63;
      int magnitude = (coefficient & LEVEL_MASK) >>> 1;
      int newMagnitude = rescaling.apply(magnitude);
      int token = codes.token(index - previous - 1, newMagnitude << 1 | (coefficient & 1));
      long net =
          rescaling.gain(magnitude, newMagnitude) * weights[component + index]
              - price * (token & Vlc.LENGTH_MASK);
      long keep = (-RUN_BITS * price - net) >> 63;
      tokens[end] = token;
      end -= (int) keep;
      previous += (index - previous) & (int) keep;
      sinceBest += net & keep;
      long better = -sinceBest >> 63;
      bestEnd += (end - bestEnd) & (int) better;
      best += sinceBest & better;
      sinceBest &= ~better;
    }
    next = at;
    count = bestEnd;
    return best;
  }
}
