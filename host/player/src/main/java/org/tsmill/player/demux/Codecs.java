package org.tsmill.player.demux;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tsmill.codec.Codec;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;

/** FFmpeg's decoder for each codec, by the name that the table of codecs gives. */
public final class Codecs {
  private static final Map<Codec, Integer> IDS = new ConcurrentHashMap<>();

  private Codecs() {}

  public static boolean canDecode(StreamKind kind) {
    return CodecTable.decoder(kind.codec()).isPresent();
  }

  /** For a codec that can be decoded. */
  static int of(Codec codec) {
    return IDS.computeIfAbsent(
        codec, key -> avcodec_descriptor_get_by_name(CodecTable.decoder(key).orElseThrow()).id());
  }
}
