package org.tsmill.player;

/**
 * A coded picture or audio frame. Its stamps may be {@link Time#NONE}.
 *
 * @param time when it is decoded: its DTS, or else an estimate
 * @param entry whether a decoder can start here
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
record Unit(Coding coding, byte[] data, long pts, long dts, long time, boolean entry) {
  boolean isVideo() {
    return coding.track().video();
  }

  long shownAt() {
    return pts == Time.NONE ? time : pts;
  }
}
