package org.tsmill.es.dirac;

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

/** Dirac and VC-2 in a transport stream. */
public final class Dirac implements CodecRules {
  public static final int STREAM_TYPE = 0xD1;
  public static final String REGISTRATION = "drac";

  @Override
  public Framer framer(List<Descriptor> descriptors, Framer.Listener listener) {
    return new DiracFramer(listener);
  }

  /** A parse info header, of a unit below 16 MB. */
  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    return Bytes.startsWith("BBCD", bytes, offset, offset + length) && bytes[offset + 5] == 0
        ? Codec.DIRAC
        : null;
  }

  @Override
  public int streamId() {
    return Pes.EXTENDED;
  }

  @Override
  public int streamIdExtension() {
    return 0x60;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    return Signalling.of(STREAM_TYPE, new RegistrationDescriptor(REGISTRATION));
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
