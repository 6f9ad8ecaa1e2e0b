package org.tsmill.es.frame;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.si.Descriptor;

/**
 * How a family of codecs is framed and carried in a transport stream. The members of a family share
 * a framer, and each frame's format tells which of them it is. An instance has no state.
 */
public interface CodecRules {
  /** The least that {@link #opening} is given. */
  int OPENING_SIZE = 9;

  /** {@code descriptors} are those of the stream in its PMT, if it has one. */
  Framer framer(List<Descriptor> descriptors, Framer.Listener listener);

  /**
   * The codec that the first bytes of a PES packet's data show, or null. It must be cheap enough to
   * ask of every one. Video must be told beyond doubt; an audio sync word may be chance.
   */
  @Nullable Codec opening(byte[] bytes, int offset, int length);

  /** Whether its bytes tell its whole format, so that it can be taken up with no PMT. */
  default boolean describesItself() {
    return true;
  }

  /** The stream_id of its PES packets. */
  int streamId();

  /** Their stream_id_extension, if that stream_id has one. */
  default int streamIdExtension() {
    return 0;
  }

  /** Its entry in a PMT, by ATSC's rules or else by DVB's. */
  Signalling signalling(AccessUnit first, boolean atsc);

  /** The DVB service_type of a program that it leads (ETSI EN 300 468, table 87). */
  int serviceType(Format format);

  /** What the T-STD allows a stream of this format. */
  BufferLimits limits(Format format, boolean atsc);

  /** A frame less whatever only a transport stream puts around it: what a decoder takes. */
  default byte[] bare(byte[] frame) {
    return frame;
  }

  /** What a decoder must be told beside the frames, in FFmpeg's form. Most need nothing. */
  default byte[] decoderConfig(Format format) {
    return new byte[0];
  }
}
