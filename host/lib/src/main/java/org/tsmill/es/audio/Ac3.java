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

/** AC-3 and E-AC-3 in a transport stream, on which ATSC and DVB differ. */
public final class Ac3 implements AudioRules {
  public static final int ATSC_TYPE = 0x81;
  public static final int ATSC_ENHANCED_TYPE = 0x87;
  public static final int DVB_TAG = 0x6A;
  public static final int DVB_ENHANCED_TAG = 0x7A;
  public static final String REGISTRATION = "AC-3";
  public static final String ENHANCED_REGISTRATION = "EAC3";

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    return new Ac3Syntax();
  }

  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int bsid = BigEndian.u8(bytes, offset + 5) >> 3;
    return BigEndian.u16(bytes, offset) != 0x0B77 || bsid > 16
        ? null
        : bsid <= 10 ? Codec.AC3 : Codec.EAC3;
  }

  @Override
  public int streamId() {
    return Pes.PRIVATE_STREAM_1;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    boolean enhanced = first.format().codec() == Codec.EAC3;
    if (atsc) {
      return enhanced ? atscEnhanced((Format.Audio) first.format()) : atsc(first.data());
    }
    // ETSI EN 300 468, annex D, with none of the optional fields.
    return Signalling.of(
        Signalling.PRIVATE_PES, Descriptor.of(enhanced ? DVB_ENHANCED_TAG : DVB_TAG, new byte[1]));
  }

  /** ATSC A/52, annex A: the frame's sample rate, bsid, bit rate, bsmod and acmod; full service. */
  private static Signalling atsc(byte[] frame) {
    int rates = BigEndian.u8(frame, 4);
    int service = BigEndian.u8(frame, 5);
    int channels = BigEndian.u8(frame, 6) >> 5;
    byte[] data = {
      (byte) ((rates >> 6) << 5 | service >> 3),
      (byte) (((rates & 0x3F) >> 1) << 2),
      (byte) ((service & 7) << 5 | channels << 1 | 1)
    };
    return Signalling.of(
        ATSC_TYPE, new RegistrationDescriptor(REGISTRATION), Descriptor.of(0x81, data));
  }

  /** ATSC A/52, annex G: a complete main service, and its channels. */
  private static Signalling atscEnhanced(Format.Audio format) {
    int count = format.channels();
    int channels = count == 1 ? 0 : count == 2 ? 2 : count <= 5 ? 4 : 5;
    byte[] data = {(byte) 0x80, (byte) (0xC0 | channels), 0x20};
    return Signalling.of(
        ATSC_ENHANCED_TYPE,
        new RegistrationDescriptor(ENHANCED_REGISTRATION),
        Descriptor.of(0xCC, data));
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return BufferLimits.ofAudio(
        2_000_000, !atsc ? 5696 : format.codec() == Codec.AC3 ? 2592 : 12_896);
  }
}
