package org.tsmill.carriage;

import java.util.List;
import org.tsmill.es.AccessUnit;
import org.tsmill.es.Codec;
import org.tsmill.es.Format;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;
import org.tsmill.ts.psi.Descriptor;

/** How a stream is named in the PMT and in its PES headers. */
public record Signalling(int streamType, List<Descriptor> descriptors) {
  /** The stream_id_extension of Dirac, the one codec here that has one. */
  public static final int DIRAC_EXTENSION = 0x60;

  /** The stream_id of a codec's PES packets. */
  public static int streamIdOf(Codec codec) {
    return switch (codec) {
      case MPEG1_VIDEO, MPEG2_VIDEO, H264, HEVC -> Pes.VIDEO;
      case DIRAC -> Pes.EXTENDED;
      case AAC_ADTS, AAC_LATM, MP2, MP3 -> Pes.AUDIO;
      case AC3, EAC3 -> Pes.PRIVATE_STREAM_1;
    };
  }

  public static Signalling of(AccessUnit first, boolean atsc) {
    Format format = first.format();
    return switch (format.codec()) {
      case MPEG1_VIDEO -> of(StreamType.MPEG1_VIDEO);
      case MPEG2_VIDEO -> of(StreamType.MPEG2_VIDEO);
      case H264 -> of(StreamType.H264);
      case HEVC -> of(StreamType.HEVC, Descriptor.registration("HEVC"));
      case DIRAC -> of(StreamType.DIRAC, Descriptor.registration("drac"));
      case AAC_ADTS -> of(StreamType.AAC_ADTS);
      case AAC_LATM -> of(StreamType.AAC_LATM);
      case MP2, MP3 -> {
        // The rates below 32 kHz came with MPEG-2.
        boolean mpeg1 = ((Format.Audio) format).sampleRate() >= 32_000;
        yield of(mpeg1 ? StreamType.MPEG1_AUDIO : StreamType.MPEG2_AUDIO);
      }
      case AC3 -> atsc ? atscAc3(first.data()) : dvb(StreamType.DVB_AC3_DESCRIPTOR);
      case EAC3 -> atsc ? atscEac3((Format.Audio) format) : dvb(StreamType.DVB_EAC3_DESCRIPTOR);
    };
  }

  /** The DVB service_type of a program whose leading stream has this format. */
  public static int serviceType(Format format) {
    if (!(format instanceof Format.Video video)) {
      return 0x02;
    }
    return switch (video.codec()) {
      case H264 -> video.height() > 576 ? 0x19 : 0x16;
      case HEVC -> 0x1F;
      default -> 0x01;
    };
  }

  private static Signalling of(int streamType, Descriptor... descriptors) {
    return new Signalling(streamType, List.of(descriptors));
  }

  /** ETSI EN 300 468, annex D, with none of the optional fields. */
  private static Signalling dvb(int tag) {
    return of(StreamType.PRIVATE_PES, Descriptor.of(tag, new byte[1]));
  }

  /** ATSC A/52, annex A: the frame's sample rate, bsid, bit rate, bsmod and acmod; full service. */
  private static Signalling atscAc3(byte[] frame) {
    int rates = BigEndian.u8(frame, 4);
    int service = BigEndian.u8(frame, 5);
    int channels = BigEndian.u8(frame, 6) >> 5;
    byte[] data = {
      (byte) ((rates >> 6) << 5 | service >> 3),
      (byte) (((rates & 0x3F) >> 1) << 2),
      (byte) ((service & 7) << 5 | channels << 1 | 1)
    };
    return of(StreamType.ATSC_AC3, Descriptor.registration("AC-3"), Descriptor.of(0x81, data));
  }

  /** ATSC A/52, annex G: a complete main service, and its channels. */
  private static Signalling atscEac3(Format.Audio format) {
    int count = format.channels();
    int channels = count == 1 ? 0 : count == 2 ? 2 : count <= 5 ? 4 : 5;
    byte[] data = {(byte) 0x80, (byte) (0xC0 | channels), 0x20};
    return of(StreamType.ATSC_EAC3, Descriptor.registration("EAC3"), Descriptor.of(0xCC, data));
  }
}
