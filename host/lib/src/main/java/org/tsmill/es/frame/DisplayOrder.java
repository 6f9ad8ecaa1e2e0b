package org.tsmill.es.frame;

/**
 * A picture's place in display order. A depth is the most frames that precede any one in decode
 * order and follow it in display order.
 *
 * @param count pictures are shown by rising count; the size of a step means nothing
 * @param restarts whether all earlier pictures are shown first, whatever their counts
 * @param secondField whether it is shown straight after the unit before it, whatever its count
 * @param declaredDepth what the stream claims, or {@link #UNDECLARED}
 * @param maxDepth what the syntax allows
 */
public record DisplayOrder(
    long count, boolean restarts, boolean secondField, int declaredDepth, int maxDepth) {
  public static final int UNDECLARED = -1;

  /** The largest decoded picture buffer of H.264 and HEVC, in frames. */
  public static final int DEEPEST = 16;

  public static final DisplayOrder AS_DECODED = new DisplayOrder(0, false, false, 0, 0);

  /** The count nearest to the previous one that has these low bits (H.264 8.2.1.1, HEVC 8.3.1). */
  public static long unwrap(long lowBits, int width, long previous) {
    long range = 1L << width;
    long step = (lowBits - previous) & (range - 1);
    return previous + (step > range / 2 ? step - range : step);
  }
}
