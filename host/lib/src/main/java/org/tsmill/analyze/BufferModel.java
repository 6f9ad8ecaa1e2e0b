package org.tsmill.analyze;

import org.jspecify.annotations.Nullable;
import org.tsmill.es.Codec;
import org.tsmill.es.Format;
import org.tsmill.es.VideoBuffers;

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
  static final BufferModel TELETEXT = new BufferModel(480, 6_750_000, 0, 0, 0, false);

  /** ETSI EN 300 743, for a stream with a display definition: the more lenient of its two rates. */
  static final BufferModel SUBTITLES = withoutLeak(400_000, 0);

  private static final long AUDIO_RATE = 2_000_000;

  static BufferModel of(Format format, Signalling signalling) {
    return format instanceof Format.Audio audio
        ? ofAudio(audio, signalling.dvbAudio())
        : ofVideo(((Format.Video) format).buffers(), signalling.leakMethod());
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

  private static BufferModel ofAudio(Format.Audio audio, boolean dvb) {
    Codec codec = audio.codec();
    if (codec == Codec.AC3 || codec == Codec.EAC3) {
      return withoutLeak(AUDIO_RATE, dvb ? 5696 : codec == Codec.AC3 ? 2592 : 12_896);
    }
    if (codec == Codec.MP2 || codec == Codec.MP3) {
      return withoutLeak(AUDIO_RATE, 3584);
    }
    int channels = audio.channels();
    if (channels == 0) {
      return NONE;
    } else if (channels <= 2) {
      return withoutLeak(AUDIO_RATE, 3584);
    } else if (channels <= 8) {
      return withoutLeak(5_529_600, 8976);
    }
    return channels <= 12 ? withoutLeak(8_294_400, 12_804) : withoutLeak(33_177_600, 51_216);
  }

  private static BufferModel withoutLeak(long transportRate, long mainSize) {
    return new BufferModel(TransportBuffer.SIZE, transportRate, 0, 0, mainSize, false);
  }
}
