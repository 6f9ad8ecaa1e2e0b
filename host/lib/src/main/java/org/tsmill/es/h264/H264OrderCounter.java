package org.tsmill.es.h264;

import org.tsmill.es.frame.DisplayOrder;

/** Derives picture order counts (H.264, 8.2.1). */
final class H264OrderCounter {
  private long previousReferenceCount;
  private long frameNumOffset;
  private int previousFrameNum;

  /**
   * The count of the picture that this slice opens.
   *
   * @param resets whether the picture has memory management operation 5
   */
  long next(H264Slice slice, boolean resets) {
    if (slice.idr) {
      previousReferenceCount = 0;
      frameNumOffset = 0;
    } else if (slice.frameNum < previousFrameNum) {
      frameNumOffset += 1L << slice.sps.frameNumBits;
    }
    previousFrameNum = slice.frameNum;
    long frame = frameNumOffset + slice.frameNum;
    long top =
        switch (slice.sps.orderType) {
          case 0 ->
              DisplayOrder.unwrap(slice.orderLsb, slice.sps.orderLsbBits, previousReferenceCount);
          case 1 -> expectedCount(slice, frame) + slice.orderDelta;
          default -> 2 * frame - (slice.reference ? 0 : 1);
        };
    long bottom = top + slice.sps.offsetForBottomField + slice.bottomOrderDelta;
    long count = !slice.field ? Math.min(top, bottom) : slice.bottomField ? bottom : top;
    if (resets) {
      previousReferenceCount = slice.bottomField ? 0 : top - count;
      frameNumOffset = 0;
      previousFrameNum = 0;
      return 0;
    }
    if (slice.reference) {
      previousReferenceCount = top;
    }
    return count;
  }

  /** 8.2.1.2. */
  private static long expectedCount(H264Slice slice, long frame) {
    long[] offsets = slice.sps.cycleOffsets;
    int cycle = offsets.length - 1;
    long references = slice.reference ? frame : frame - 1;
    long count =
        cycle == 0 || references <= 0
            ? 0
            : references / cycle * offsets[cycle] + offsets[(int) (references % cycle)];
    return slice.reference ? count : count + slice.sps.offsetForNonReference;
  }
}
