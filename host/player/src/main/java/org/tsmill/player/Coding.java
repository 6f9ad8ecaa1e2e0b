package org.tsmill.player;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.Format;

/**
 * What a decoder is opened with. Units with another coding get another decoder.
 *
 * @param codec FFmpeg's number for it
 * @param framed whether each unit is one frame; otherwise FFmpeg's parser finds them
 * @param height 0 if it is unknown
 * @param parameters what a container says about the stream
 */
record Coding(
    Track track, int codec, boolean framed, int height, @Nullable AVCodecParameters parameters) {
  /** For frames that one of tsmill's framers has found. */
  static Coding of(Track track, Format format) {
    int height = format instanceof Format.Video video ? video.height() : 0;
    return new Coding(track, Codecs.of(format.codec()), true, height, null);
  }
}
