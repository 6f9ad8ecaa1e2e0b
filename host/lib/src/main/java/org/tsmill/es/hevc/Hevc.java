package org.tsmill.es.hevc;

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
import org.tsmill.si.RegistrationDescriptor;
import org.tsmill.ts.Pes;

/** HEVC in a transport stream (ISO/IEC 13818-1, 2.17). */
public final class Hevc implements CodecRules {
  public static final int STREAM_TYPE = 0x24;
  public static final String REGISTRATION = "HEVC";

  @Override
  public Framer framer(List<Descriptor> descriptors, Framer.Listener listener) {
    return new HevcFramer(listener);
  }

  /** A delimiter, or a VPS. */
  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int at = Bytes.afterOpeningStartCode(bytes, offset);
    int head = at < 0 ? 0 : Bytes.bigEndian(bytes, at, 4);
    return (head & 0xFFF81FFF) == 0x46001000 || (head & 0xFFFFFFF0) == 0x40010C00
        ? Codec.HEVC
        : null;
  }

  @Override
  public int streamId() {
    return Pes.VIDEO;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    return Signalling.of(STREAM_TYPE, new RegistrationDescriptor(REGISTRATION));
  }

  @Override
  public int serviceType(Format format) {
    return 0x1F;
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return BufferLimits.ofVideo(format, true);
  }
}
