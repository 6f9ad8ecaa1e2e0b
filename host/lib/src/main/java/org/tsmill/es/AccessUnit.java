package org.tsmill.es;

import org.tsmill.ts.Slice;

/**
 * A picture or an audio frame, ready for a PES packet.
 *
 * <p>Times are in 90 kHz ticks and never wrap. The first unit to be presented has PTS 0, so the DTS
 * of reordered video starts below 0. DTS rises strictly from unit to unit and is at most the PTS.
 *
 * @param randomAccess whether a decoder can start here
 * @param secondField whether it completes the frame that the unit before it began
 * @param lostBefore how many damaged audio frames were left out just before it, keeping their time
 * @param format the format in force; the same object for as long as it does not change
 */
public record AccessUnit(
    Slice bytes,
    long dts,
    long pts,
    boolean randomAccess,
    boolean secondField,
    Format format,
    int lostBefore) {
  /** Its bytes. For a picture that is a copy. */
  public byte[] data() {
    return bytes.toArray();
  }

  /** This unit at other times. */
  public AccessUnit at(long newDts, long newPts) {
    return new AccessUnit(bytes, newDts, newPts, randomAccess, secondField, format, lostBefore);
  }
}
