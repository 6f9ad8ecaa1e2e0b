package org.tsmill.es.frame;

import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;

/**
 * What the T-STD allows one stream (ISO/IEC 13818-1, 2.4.2), for the scheduler to keep to. The
 * analyser has figures of its own, so that it checks these. Rates are bit/s.
 *
 * @param transportRate Rx, at which TB drains
 * @param leakRate Rbx, at which MB drains; 0 for audio, which has no MB
 * @param size the bytes in EB, or for audio in B
 * @param declaredRate the rate that the stream says it has; 0 if it does not say
 * @param longDelays whether data may wait 10 s for its decoding rather than 1 s
 * @param normative false where no standard applies and the figures are only a starting point
 */
public record BufferLimits(
    long transportRate,
    long leakRate,
    long size,
    long declaredRate,
    boolean longDelays,
    boolean normative) {
  /** For Dirac, and video of no known level: the figures of H.264 Main at level 4.1. */
  private static final BufferLimits UNSPECIFIED_VIDEO =
      new BufferLimits(72_000_000, 60_000_000, 9_375_000, 0, false, false);

  public static BufferLimits ofAudio(long transportRate, long size) {
    return new BufferLimits(transportRate, 0, size, 0, false, true);
  }

  /** For audio that is held to no standard's figures. These are eased if it needs more. */
  public static BufferLimits assumed(long transportRate, long size) {
    return new BufferLimits(transportRate, 0, size, 0, false, false);
  }

  /** The figures that a video format's own headers give. */
  public static BufferLimits ofVideo(Format format, boolean longDelays) {
    VideoBuffers buffers = ((Format.Video) format).buffers();
    return buffers == null
        ? UNSPECIFIED_VIDEO
        : new BufferLimits(
            buffers.transportRate(),
            buffers.leakRate(),
            buffers.elementarySize(),
            buffers.declaredRate(),
            longDelays,
            true);
  }

  /** For packets that pass as they are, of which only the TB's rate is known. */
  public static BufferLimits forwarded(long transportRate) {
    return new BufferLimits(transportRate, 0, 1L << 40, 0, false, false);
  }

  /** MB's allowance for multiplexing (4 ms) and PES headers (1/750 s) at a rate. */
  public static long overheadBits(long rate) {
    return rate * 4 / 750;
  }

  /** A TB that drains under 500 kbit/s would be taken up by PCRs, so they need their own PID. */
  public boolean canCarryPcrs() {
    return transportRate >= 500_000;
  }

  public boolean isVideo() {
    return leakRate > 0;
  }

  /** A stream that declares all of Rbx has no time to spare for MB to run empty. */
  public boolean canRestMb() {
    return declaredRate > leakRate || declaredRate * 100 < leakRate * 99;
  }

  /** These limits, doubled so many times. */
  public BufferLimits doubled(int times) {
    return times == 0
        ? this
        : new BufferLimits(
            twice(transportRate, times),
            twice(leakRate, times),
            twice(size, times),
            declaredRate,
            longDelays,
            normative);
  }

  private static long twice(long value, int times) {
    return Long.numberOfLeadingZeros(value) - times < 24 && value > 0 ? 1L << 40 : value << times;
  }
}
