package org.tsmill.es;

/**
 * A picture or an audio frame, ready for a PES packet.
 *
 * <p>Times are in 90 kHz ticks and never wrap. The first unit to be presented has PTS 0, so the DTS
 * of reordered video starts below 0. DTS rises strictly from unit to unit and is at most the PTS.
 *
 * @param randomAccess whether a decoder can start here
 * @param lostBefore how many damaged audio frames were left out just before it, keeping their time
 * @param format the format in force; the same object for as long as it does not change
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared; a copy would cost a pass.
public record AccessUnit(
    byte[] data, long dts, long pts, boolean randomAccess, Format format, int lostBefore) {}
