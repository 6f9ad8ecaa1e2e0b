package org.tsmill.analyze.buffers;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;

/**
 * The T-STD's figures for one stream. Rates are bit/s and sizes bytes; 0 stands for a stage that
 * the stream does not have, or that no standard gives figures for.
 *
 * @param mainSize the size of EB or B
 * @param mayUnderflow whether the stream declares that pictures may be late
 */
record BufferModel(
    int transportSize,
    long transportRate,
    long multiplexSize,
    long leakRate,
    long mainSize,
    boolean mayUnderflow) {
  static final BufferModel NONE = new BufferModel(0, 0, 0, 0, 0, false);

  /** ETSI EN 300 472. */
  private static final BufferModel TELETEXT = new BufferModel(480, 6_750_000, 0, 0, 0, false);

  /** ETSI EN 300 743, for a stream with a display definition: the more lenient of its two rates. */
  private static final BufferModel SUBTITLES = withoutLeak(400_000, 0);

  private static final long AUDIO_RATE = 2_000_000;

  /** Every codec is named here, so that a new one cannot fall to another's figures. */
  static BufferModel of(Format format, PmtEntry signalling) {
    return switch (format.codec()) {
      case MPEG1_VIDEO, MPEG2_VIDEO, H264, HEVC, DIRAC ->
          ofVideo(((Format.Video) format).buffers(), signalling.leakMethod());
      case MP2, MP3 -> withoutLeak(AUDIO_RATE, 3584);
      case AAC_ADTS, AAC_LATM -> ofAac(((Format.Audio) format).channels());
      case AC3 -> withoutLeak(AUDIO_RATE, signalling.dvbAudio() ? 5696 : 2592);
      case EAC3 -> withoutLeak(AUDIO_RATE, signalling.dvbAudio() ? 5696 : 12_896);
      case OPUS -> ofOpus(((Format.Audio) format).channels());
      case DTS, DTS_HD -> NONE;
      case MPEG4_VIDEO,
          VC1,
          VVC,
          AV1,
          TRUEHD,
          LPCM,
          SMPTE_302M,
          MPEG_H,
          AC4,
          DVB_SUBTITLES,
          PGS_SUBTITLES,
          TELETEXT,
          SCTE_35,
          DSM_CC,
          KLV,
          ID3,
          METADATA,
          PRIVATE_SECTIONS,
          PRIVATE_DATA,
          UNKNOWN ->
          ofUnframed(format.codec());
    };
  }

  /** For a stream whose frames are not read, and of which only TB can be checked. */
  static BufferModel ofUnframed(Codec codec) {
    return codec == Codec.TELETEXT ? TELETEXT : codec == Codec.DVB_SUBTITLES ? SUBTITLES : NONE;
  }

  private static BufferModel ofVideo(@Nullable VideoBuffers video, boolean leakMethod) {
    if (video == null) {
      return NONE;
    }
    return new BufferModel(
        TransportBuffer.SIZE,
        video.transportRate(),
        leakMethod ? video.multiplexSize() : 0,
        leakMethod ? video.leakRate() : 0,
        leakMethod ? video.elementarySize() : 0,
        video.lowDelay());
  }

  private static BufferModel ofAac(int channels) {
    if (channels == 0) {
      return NONE;
    } else if (channels <= 2) {
      return withoutLeak(AUDIO_RATE, 3584);
    } else if (channels <= 8) {
      return withoutLeak(5_529_600, 8976);
    }
    return channels <= 12 ? withoutLeak(8_294_400, 12_804) : withoutLeak(33_177_600, 51_216);
  }

  /** ETSI's draft for Opus gives figures for one or two channels only. */
  private static BufferModel ofOpus(int channels) {
    return channels == 1 || channels == 2 ? withoutLeak(AUDIO_RATE, 3584) : NONE;
  }

  private static BufferModel withoutLeak(long transportRate, long mainSize) {
    return new BufferModel(TransportBuffer.SIZE, transportRate, 0, 0, mainSize, false);
  }
}
