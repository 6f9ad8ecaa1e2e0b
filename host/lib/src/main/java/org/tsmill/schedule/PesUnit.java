package org.tsmill.schedule;

import org.tsmill.ts.Slice;

/**
 * What one PES packet carries: a picture, or a few audio frames. Times are 90 kHz ticks.
 *
 * @param lastDts when its last frame is decoded
 */
public record PesUnit(
    Slice data, long dts, long pts, long lastDts, boolean randomAccess, BufferLimits limits) {
  public static PesUnit withoutData(
      int size, long dts, long pts, long lastDts, boolean randomAccess, BufferLimits limits) {
    return new PesUnit(Slice.withoutData(size), dts, pts, lastDts, randomAccess, limits);
  }

  public int size() {
    return data.size();
  }
}
