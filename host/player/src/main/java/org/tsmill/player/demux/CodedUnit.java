package org.tsmill.player.demux;

import org.tsmill.player.base.Nanos;

/**
 * A coded picture or audio frame. Its stamps may be {@link Nanos#NONE}.
 *
 * @param time when it is decoded: its DTS, or else an estimate
 * @param entry whether a decoder can start here
 */
@SuppressWarnings("ArrayRecordComponent")
public // Handed on, never compared.
record CodedUnit(Coding coding, byte[] data, long pts, long dts, long time, boolean entry) {
  public boolean isVideo() {
    return coding.track().video();
  }

  public long shownAt() {
    return pts == Nanos.NONE ? time : pts;
  }
}
