package org.tsmill.carriage;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.Codec;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;

/**
 * What a PMT says that a stream is.
 *
 * @param codec null if there is no framer for it. MPEG audio is MP2 here, since a PMT names no
 *     layer
 */
public record StreamKind(String title, @Nullable Codec codec) {
  public static final StreamKind DVB_SUBTITLES = other("DVB subtitles");
  public static final StreamKind TELETEXT = other("teletext");
  public static final StreamKind SCTE_35 = other("SCTE-35");
  public static final StreamKind PRIVATE_DATA = other("private data");

  public static StreamKind of(Codec codec) {
    return new StreamKind(codec.toString(), codec);
  }

  public static StreamKind of(Pmt program, Pmt.Stream stream) {
    boolean bluRay = program.descriptors().stream().anyMatch(d -> registers(d, "HDMV"));
    return (bluRay ? ofBluRayType(stream.type()) : Optional.<StreamKind>empty())
        .or(() -> ofType(stream.type()))
        .or(() -> ofDescriptors(stream.descriptors()))
        .orElseGet(
            () ->
                stream.type() == StreamType.PRIVATE_PES
                    ? PRIVATE_DATA
                    : other(String.format(Locale.ROOT, "type 0x%02X", stream.type())));
  }

  /** Whether it is sound that has no framer. */
  public boolean isOtherAudio() {
    return Set.of("LPCM", "DTS", "TrueHD", "MPEG-H audio", "Opus", "SMPTE 302M audio")
        .contains(title);
  }

  // Spelled out, since a record's own costs a short job a fifth of its time to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StreamKind that
        && Objects.equals(title, that.title)
        && codec == that.codec;
  }

  @Override
  public int hashCode() {
    return Objects.hash(title, codec);
  }

  private static Optional<StreamKind> ofBluRayType(int type) {
    return Optional.ofNullable(
        switch (type) {
          case 0x80 -> other("LPCM");
          case 0x82, 0x85, 0x86, 0xA2 -> other("DTS");
          case 0x83 -> other("TrueHD");
          case 0x84, 0xA1 -> of(Codec.EAC3);
          case 0x90 -> other("PGS subtitles");
          default -> null;
        });
  }

  private static Optional<StreamKind> ofType(int type) {
    return Optional.ofNullable(
        switch (type) {
          case StreamType.MPEG1_VIDEO -> of(Codec.MPEG1_VIDEO);
          case StreamType.MPEG2_VIDEO -> of(Codec.MPEG2_VIDEO);
          case StreamType.MPEG1_AUDIO, StreamType.MPEG2_AUDIO -> of(Codec.MP2);
          case 0x05 -> other("private sections");
          case 0x0A, 0x0B, 0x0C, 0x0D -> other("DSM-CC");
          case StreamType.AAC_ADTS -> of(Codec.AAC_ADTS);
          case 0x10 -> other("MPEG-4 video");
          case StreamType.AAC_LATM -> of(Codec.AAC_LATM);
          case 0x15 -> other("ID3 or other metadata");
          case StreamType.H264 -> of(Codec.H264);
          case StreamType.HEVC -> of(Codec.HEVC);
          case 0x2D, 0x2E -> other("MPEG-H audio");
          case 0x33 -> other("VVC");
          case StreamType.ATSC_AC3 -> of(Codec.AC3);
          case 0x86 -> SCTE_35;
          case StreamType.ATSC_EAC3 -> of(Codec.EAC3);
          case StreamType.DIRAC -> of(Codec.DIRAC);
          case 0xEA -> other("VC-1");
          default -> null;
        });
  }

  private static Optional<StreamKind> ofDescriptors(List<Descriptor> descriptors) {
    return descriptors.stream()
        .flatMap(descriptor -> ofDescriptor(descriptor).stream())
        .findFirst();
  }

  private static Optional<StreamKind> ofDescriptor(Descriptor descriptor) {
    return Optional.ofNullable(
        switch (descriptor.tag()) {
          case 0x46, 0x56 -> TELETEXT;
          case 0x59 -> DVB_SUBTITLES;
          case StreamType.DVB_AC3_DESCRIPTOR -> of(Codec.AC3);
          case StreamType.DVB_EAC3_DESCRIPTOR -> of(Codec.EAC3);
          case 0x7B -> other("DTS");
          case Descriptor.REGISTRATION ->
              switch (descriptor.leadingText(4)) {
                case "AC-3" -> of(Codec.AC3);
                case "EAC3" -> of(Codec.EAC3);
                case "HEVC" -> of(Codec.HEVC);
                case "drac", "BBCD" -> of(Codec.DIRAC);
                case "Opus" -> other("Opus");
                case "BSSD" -> other("SMPTE 302M audio");
                case "KLVA" -> other("KLV");
                case "ID3 " -> other("ID3");
                default -> null;
              };
          default -> null;
        });
  }

  private static boolean registers(Descriptor descriptor, String identifier) {
    return descriptor.tag() == Descriptor.REGISTRATION
        && descriptor.leadingText(4).equals(identifier);
  }

  private static StreamKind other(String title) {
    return new StreamKind(title, null);
  }
}
