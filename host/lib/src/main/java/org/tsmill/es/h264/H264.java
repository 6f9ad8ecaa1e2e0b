package org.tsmill.es.h264;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.CodecRules;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.Signalling;
import org.tsmill.si.Descriptor;
import org.tsmill.ts.Pes;

/** H.264 in a transport stream (ISO/IEC 13818-1, 2.14). */
public final class H264 implements CodecRules {
  public static final int STREAM_TYPE = 0x1B;

  @Override
  public Framer framer(List<Descriptor> descriptors, Framer.Listener listener) {
    return new H264Framer(listener);
  }

  /** A delimiter, and then the next start code. */
  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int at = Bytes.afterOpeningStartCode(bytes, offset);
    return at >= 0 && (Bytes.bigEndian(bytes, at, 4) & 0xFF1FFFFF) == 0x09100000
        ? Codec.H264
        : null;
  }

  @Override
  public int streamId() {
    return Pes.VIDEO;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    return Signalling.of(STREAM_TYPE);
  }

  @Override
  public int serviceType(Format format) {
    return ((Format.Video) format).height() > 576 ? 0x19 : 0x16;
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return BufferLimits.ofVideo(format, true);
  }
}
