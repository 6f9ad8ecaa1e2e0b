package org.tsmill.es.audio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Signalling;
import org.tsmill.si.Descriptor;
import org.tsmill.si.RegistrationDescriptor;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;

/** DTS and DTS-HD in a transport stream, as DVB carries them (ETSI EN 300 468, annex G). */
public final class Dts implements AudioRules {
  public static final int DVB_TAG = 0x7B;

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    return new DtsSyntax();
  }

  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    return DtsSyntax.isCore(bytes, offset) ? Codec.DTS : null;
  }

  @Override
  public int streamId() {
    return Pes.PRIVATE_STREAM_1;
  }

  /** It describes the core, which is all that most receivers know of. */
  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    byte[] frame = first.data();
    if (!DtsSyntax.isCore(frame, 0)) {
      return Signalling.of(Signalling.PRIVATE_PES, new RegistrationDescriptor("DTSH"));
    }
    DtsSyntax.Core core = DtsSyntax.Core.at(frame, 0);
    long fields =
        (long) core.rateCode() << 36
            | (long) core.bitRateCode() << 30
            | (long) core.blocks() << 23
            | (long) core.size() << 9
            | (long) core.mode() << 3
            | (core.lowFrequency() ? 4 : 0);
    byte[] data = new byte[5];
    BigEndian.put(data, 0, data.length, fields);
    String registration = core.samples() <= 512 ? "DTS1" : core.samples() <= 1024 ? "DTS2" : "DTS3";
    return Signalling.of(
        Signalling.PRIVATE_PES,
        new RegistrationDescriptor(registration),
        Descriptor.of(DVB_TAG, data));
  }

  /** Room for four frames of the core's usual size, and for two of the largest of DTS-HD. */
  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return format.codec() == Codec.DTS
        ? BufferLimits.assumed(2_000_000, 9088)
        : BufferLimits.assumed(32_000_000, 66_432);
  }
}
