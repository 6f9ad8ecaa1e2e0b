package org.tsmill.player.demux;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;

/**
 * What a decoder is opened with. Units with another coding get another decoder.
 *
 * @param codec FFmpeg's number for it
 * @param framed whether each unit is one frame; otherwise FFmpeg's parser finds them
 * @param height 0 if it is unknown
 * @param parameters what a container says about the stream
 * @param config what a transport stream says about it, as FFmpeg's extradata
 */
public record Coding(
    Track track,
    int codec,
    boolean framed,
    int height,
    @Nullable AVCodecParameters parameters,
    ByteBuffer config) {
  private static final ByteBuffer NO_CONFIG = ByteBuffer.allocate(0);

  Coding(
      Track track, int codec, boolean framed, int height, @Nullable AVCodecParameters parameters) {
    this(track, codec, framed, height, parameters, NO_CONFIG);
  }

  /** For frames that one of tsmill's framers has found. */
  public static Coding of(Track track, Format format) {
    int height = format instanceof Format.Video video ? video.height() : 0;
    byte[] config = CodecTable.rules(format.codec()).decoderConfig(format);
    return new Coding(
        track, Codecs.of(format.codec()), true, height, null, ByteBuffer.wrap(config));
  }

  /** For the data of PES packets. */
  public static Coding unframed(Track track, Codec codec) {
    return new Coding(track, Codecs.of(codec), false, 0, null);
  }
}
