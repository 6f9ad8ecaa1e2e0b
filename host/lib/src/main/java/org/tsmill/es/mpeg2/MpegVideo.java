package org.tsmill.es.mpeg2;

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
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;

/** MPEG-1 and MPEG-2 video in a transport stream. */
public final class MpegVideo implements CodecRules {
  public static final int MPEG1_TYPE = 0x01;
  public static final int MPEG2_TYPE = 0x02;

  private static final int SEQUENCE_HEADER = 0xB3;
  private static final int GROUP_HEADER = 0xB8;
  private static final int EXTENSION_REACH = 16;

  @Override
  public Framer framer(List<Descriptor> descriptors, Framer.Listener listener) {
    return new MpegVideoFramer(listener);
  }

  /** The two open alike. */
  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int at = Bytes.afterOpeningStartCode(bytes, offset);
    int code = at < 0 ? -1 : BigEndian.u8(bytes, at);
    boolean opens =
        code == SEQUENCE_HEADER
            || code == GROUP_HEADER
            || (code == 0 && hasExtension(bytes, at, offset + length));
    return opens ? Codec.MPEG2_VIDEO : null;
  }

  /** A picture header could pass for an HEVC slice, but for the extension after it. */
  private static boolean hasExtension(byte[] bytes, int code, int end) {
    for (int at = code + 1; at + 4 <= Math.min(end, code + EXTENSION_REACH); at++) {
      if (Bytes.bigEndian(bytes, at, 4) == (Bytes.START_CODE << 8 | MpegVideoFramer.EXTENSION)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int streamId() {
    return Pes.VIDEO;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    return Signalling.of(first.format().codec() == Codec.MPEG1_VIDEO ? MPEG1_TYPE : MPEG2_TYPE);
  }

  @Override
  public int serviceType(Format format) {
    return 0x01;
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return BufferLimits.ofVideo(format, false);
  }
}
