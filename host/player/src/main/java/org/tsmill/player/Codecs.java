package org.tsmill.player;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC_LATM;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AC3;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_DIRAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_DTS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_EAC3;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MP2;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MP3;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG1VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_OPUS;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PCM_BLURAY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_S302M;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_TRUEHD;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VC1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_VVC;

import java.util.Map;
import org.tsmill.carriage.StreamKind;
import org.tsmill.es.Codec;

/** FFmpeg's decoder for each kind of stream that a PMT can name. */
final class Codecs {
  private static final Map<String, Integer> OTHER_VIDEO =
      Map.of("MPEG-4 video", AV_CODEC_ID_MPEG4, "VC-1", AV_CODEC_ID_VC1, "VVC", AV_CODEC_ID_VVC);
  private static final Map<String, Integer> OTHER_AUDIO =
      Map.of(
          "DTS", AV_CODEC_ID_DTS,
          "TrueHD", AV_CODEC_ID_TRUEHD,
          "LPCM", AV_CODEC_ID_PCM_BLURAY,
          "Opus", AV_CODEC_ID_OPUS,
          "SMPTE 302M audio", AV_CODEC_ID_S302M);

  private Codecs() {}

  static boolean canDecode(StreamKind kind) {
    return isVideo(kind) || kind.codec() != null || OTHER_AUDIO.containsKey(kind.title());
  }

  static boolean isVideo(StreamKind kind) {
    return kind.codec() == null ? OTHER_VIDEO.containsKey(kind.title()) : kind.codec().isVideo();
  }

  /** For a kind that has no framer. */
  static int ofOther(StreamKind kind) {
    return (isVideo(kind) ? OTHER_VIDEO : OTHER_AUDIO).getOrDefault(kind.title(), AV_CODEC_ID_NONE);
  }

  static int of(Codec codec) {
    return switch (codec) {
      case MPEG1_VIDEO -> AV_CODEC_ID_MPEG1VIDEO;
      case MPEG2_VIDEO -> AV_CODEC_ID_MPEG2VIDEO;
      case H264 -> AV_CODEC_ID_H264;
      case HEVC -> AV_CODEC_ID_HEVC;
      case DIRAC -> AV_CODEC_ID_DIRAC;
      case AAC_ADTS -> AV_CODEC_ID_AAC;
      case AAC_LATM -> AV_CODEC_ID_AAC_LATM;
      case MP2 -> AV_CODEC_ID_MP2;
      case MP3 -> AV_CODEC_ID_MP3;
      case AC3 -> AV_CODEC_ID_AC3;
      case EAC3 -> AV_CODEC_ID_EAC3;
    };
  }
}
