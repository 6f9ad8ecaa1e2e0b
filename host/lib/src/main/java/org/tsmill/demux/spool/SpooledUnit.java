package org.tsmill.demux.spool;

import org.tsmill.codec.AccessUnit;

/**
 * A PES packet's data, or a section.
 *
 * @param packet the packet in which the PES packet starts, or the section ends
 * @param pts unwrapped, or {@link #NO_STAMP}; likewise {@code dts}
 * @param timeBase how many time base discontinuities its program had before it
 */
public record SpooledUnit(long packet, Range range, long pts, long dts, long timeBase) {
  public static final long NO_STAMP = AccessUnit.NO_TIME;

  public long dtsOrPts() {
    return dts == NO_STAMP ? pts : dts;
  }

  public boolean hasPts() {
    return pts != NO_STAMP;
  }
}
