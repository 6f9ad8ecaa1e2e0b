package org.tsmill.demux;

import org.tsmill.codec.AccessUnit;

/**
 * A PES packet's data, or a section.
 *
 * @param packet the packet in which the PES packet starts, or the section ends
 * @param pts unwrapped, or {@link #NO_STAMP}; likewise {@code dts}
 * @param timeBase how many time base discontinuities its program had before it
 */
record Unit(long packet, Range range, long pts, long dts, long timeBase) {
  static final long NO_STAMP = AccessUnit.NO_TIME;

  boolean hasPts() {
    return pts != NO_STAMP;
  }
}
