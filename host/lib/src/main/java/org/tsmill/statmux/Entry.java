package org.tsmill.statmux;

import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.BufferLimits;
import org.tsmill.schedule.PesUnit;

/**
 * A unit that is yet to be sent. Times are 90 kHz ticks from its program's first DTS.
 *
 * @param removal when all of it has left the decoder's buffer
 * @param allowance that of its GOP; null if it is carried unchanged
 * @param index its place in the GOP
 */
record Entry(
    int stream,
    long dts,
    long removal,
    BufferLimits limits,
    Gop gop,
    @Nullable Allowance allowance,
    int index) {
  static Entry of(
      int stream, Material material, Gop gop, @Nullable Allowance allowance, int index) {
    PesUnit unit = gop.units().get(index);
    return new Entry(
        stream,
        unit.dts() - material.origin(),
        unit.lastDts() - material.origin(),
        unit.limits().doubled(material.doublings()),
        gop,
        allowance,
        index);
  }

  /** Its size at a generosity. */
  int bytes(int generosity) {
    return allowance == null ? wholeBytes() : allowance.at(generosity).bytes()[index];
  }

  int wholeBytes() {
    return gop.units().get(index).size();
  }

  int leastBytes() {
    return allowance == null ? wholeBytes() : allowance.least(index);
  }
}
