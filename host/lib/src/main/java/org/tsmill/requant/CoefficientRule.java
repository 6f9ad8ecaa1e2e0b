package org.tsmill.requant;

import java.util.Arrays;

/** What is done with the coefficients of intra or of non-intra blocks that have one quantiser. */
final class CoefficientRule {
  static final int ROW_BITS = 16;

  private static final int MAX_MAGNITUDE = 2047;
  private static final int SHORT_LEVELS = 32;

  /** The new quantiser_scale_code. */
  final int scaleCode;

  final CoefficientCodes codes;

  /** The squares of the matrices, in the order of the scan. */
  final int[] lumaWeights;

  final int[] chromaWeights;

  /** Magnitudes up to this are dropped as they are read. */
  final int ignored;

  final long[] strides;

  /** For each old level: the {@link Rescaling#gain} of keeping it, above the new level's row. */
  long[] outcomes = new long[0];

  /** For each old level: the new one's escape. */
  int[] escapes = new int[0];

  private final Rescaling rescaling;

  /** Ignores the magnitudes that gain less than {@code leastGain}. */
  CoefficientRule(
      int scaleCode,
      Rescaling rescaling,
      CoefficientCodes codes,
      int[][] weights,
      double leastGain) {
    this.scaleCode = scaleCode;
    this.rescaling = rescaling;
    this.codes = codes;
    lumaWeights = weights[0];
    chromaWeights = weights[1];
    int low = 0;
    for (int step = (MAX_MAGNITUDE + 1) / 2; step > 0; step /= 2) {
      low += rescaling.gain(low + step, rescaling.apply(low + step)) < leastGain ? step : 0;
    }
    ignored = low;
    strides = codes.strides(ignored);
    extendTo(SHORT_LEVELS);
  }

  /** Makes the tables reach a level that came in a long code. */
  void prepare(int level) {
    if (level >= outcomes.length) {
      extendTo(2 * Integer.highestOneBit(level));
    }
  }

  private void extendTo(int levels) {
    int level = outcomes.length;
    outcomes = Arrays.copyOf(outcomes, levels);
    escapes = Arrays.copyOf(escapes, levels);
    for (; level < levels; level++) {
      int magnitude = rescaling.apply(level >>> 1);
      int newLevel = magnitude << 1 | (level & 1);
      outcomes[level] =
          rescaling.gain(level >>> 1, magnitude) << ROW_BITS | CoefficientCodes.row(newLevel);
      escapes[level] = CoefficientCodes.escape(newLevel);
    }
  }
}
