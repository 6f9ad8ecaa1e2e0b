package org.tsmill.schedule;

import org.tsmill.es.Codec;
import org.tsmill.es.Format;
import org.tsmill.es.VideoBuffers;

/**
 * What the T-STD allows one stream (ISO/IEC 13818-1, 2.4.2). Rates are bit/s.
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
  public static final long SHORT_DELAY = 990 * Time.MILLISECOND;
  private static final long LONG_DELAY = 9900 * Time.MILLISECOND;

  /** For Dirac, and video of no known level: the figures of H.264 Main at level 4.1. */
  private static final BufferLimits UNSPECIFIED_VIDEO =
      new BufferLimits(72_000_000, 60_000_000, 9_375_000, 0, false, false);

  /** The limits for a format. ATSC and DVB differ on AC-3 and E-AC-3. */
  public static BufferLimits of(Format format, boolean atsc) {
    if (format instanceof Format.Video video) {
      VideoBuffers buffers = video.buffers();
      return buffers == null
          ? UNSPECIFIED_VIDEO
          : new BufferLimits(
              buffers.transportRate(),
              buffers.leakRate(),
              buffers.elementarySize(),
              buffers.declaredRate(),
              video.codec() == Codec.H264 || video.codec() == Codec.HEVC,
              true);
    }
    return switch (format.codec()) {
      case AC3 -> audio(2_000_000, atsc ? 2592 : 5696);
      case EAC3 -> audio(2_000_000, atsc ? 12_896 : 5696);
      case AAC_ADTS, AAC_LATM -> aac(((Format.Audio) format).channels());
      default -> audio(2_000_000, 3584);
    };
  }

  private static BufferLimits aac(int channels) {
    if (channels <= 2) {
      return audio(2_000_000, 3584);
    }
    if (channels <= 8) {
      return audio(5_529_600, 8976);
    }
    return channels <= 12 ? audio(8_294_400, 12_804) : audio(33_177_600, 51_216);
  }

  /** For packets that pass as they are, of which only the TB's rate is known. */
  public static BufferLimits forwarded(long transportRate) {
    return new BufferLimits(transportRate, 0, 1L << 40, 0, false, false);
  }

  /** A TB that drains under 500 kbit/s would be taken up by PCRs, so they need their own PID. */
  public boolean canCarryPcrs() {
    return transportRate >= 500_000;
  }

  static BufferLimits audio(long transportRate, long size) {
    return new BufferLimits(transportRate, 0, size, 0, false, true);
  }

  public boolean isVideo() {
    return leakRate > 0;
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

  /**
   * How long data may wait. TR 101 290 knows only 1 s, so more is taken only by a stream that
   * declares it needs it, or is {@code hardPressed}; and only as long as EB takes to fill.
   */
  long delay(boolean hardPressed) {
    if (!longDelays || (declaredRate == 0 && !hardPressed)) {
      return SHORT_DELAY;
    }
    long rate = declaredRate > 0 ? declaredRate : leakRate;
    long filling = size * 8 / rate >= 10 ? LONG_DELAY : size * 8000 / rate * Time.MILLISECOND;
    return filling <= Time.SECOND ? SHORT_DELAY : Math.min(filling, LONG_DELAY);
  }

  /** A stream that declares all of Rbx has no time to spare for MB to run empty. */
  boolean canRestMb() {
    return declaredRate > leakRate || declaredRate * 100 < leakRate * 99;
  }
}
