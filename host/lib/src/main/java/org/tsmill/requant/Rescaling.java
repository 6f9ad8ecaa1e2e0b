package org.tsmill.requant;

/**
 * Takes the magnitudes of one kind of block from one quantiser to another. A <em>value</em> is what
 * a magnitude stands for before the matrix is applied (ISO/IEC 13818-2, 7.4.2.3).
 */
final class Rescaling {
  private static final int FRACTION_BITS = 20;

  /** Short of a half, because the lower of two magnitudes has the shorter code. */
  private static final double ROUNDING = 0.47;

  private final int from;
  private final int to;

  /** 1 for non-intra blocks, whose values lie half a step further out. */
  private final int offset;

  private final long factor;
  private final long bias;

  Rescaling(int from, int to, boolean intra) {
    this.from = from;
    this.to = to;
    offset = intra ? 0 : 1;
    factor = ((long) from << FRACTION_BITS) / to;
    bias = (long) ((offset * (from - to) / (2.0 * to) + ROUNDING) * (1 << FRACTION_BITS));
  }

  /** The new magnitude of a coefficient that is kept. */
  int apply(int magnitude) {
    int below = (int) ((magnitude * factor + bias) >> FRACTION_BITS) - 1;
    return (below & ~(below >> 31)) + 1;
  }

  /** By how much the square of the error is less with the new magnitude than with none. */
  long gain(int magnitude, int newMagnitude) {
    long value = (2L * newMagnitude + offset) * to;
    return value * (2 * (2L * magnitude + offset) * from - value);
  }
}
