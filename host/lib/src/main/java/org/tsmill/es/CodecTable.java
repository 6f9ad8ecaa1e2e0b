package org.tsmill.es;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.audio.Aac;
import org.tsmill.es.audio.Ac3;
import org.tsmill.es.audio.Dts;
import org.tsmill.es.audio.MpegAudio;
import org.tsmill.es.audio.Opus;
import org.tsmill.es.dirac.Dirac;
import org.tsmill.es.file.Aes3Form;
import org.tsmill.es.file.BluRayPcmForm;
import org.tsmill.es.file.FileForm;
import org.tsmill.es.file.KlvForm;
import org.tsmill.es.file.OggOpusForm;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.CodecRules;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.Signalling;
import org.tsmill.es.h264.H264;
import org.tsmill.es.hevc.Hevc;
import org.tsmill.es.mpeg2.MpegVideo;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.RegistrationDescriptor;

/**
 * All that tsmill knows of each codec, a row each. A codec with {@link CodecRules} is framed, timed
 * and scheduled. Any other is named, and carried a PES packet at a time.
 */
public final class CodecTable {
  private static final MpegVideo MPEG_VIDEO = new MpegVideo();
  private static final MpegAudio MPEG_AUDIO = new MpegAudio();
  private static final Ac3 DOLBY = new Ac3();
  private static final Dts DTS = new Dts();
  private static final int DVB_EXTENSION_TAG = 0x7F;
  private static final int METADATA_TAG = 0x26;

  private static final Map<Codec, Row> ROWS = new EnumMap<>(Codec.class);

  /** The first codec of each family that has rules. */
  private static final List<Codec> FAMILIES = new ArrayList<>();

  static {
    for (Codec codec : Codec.values()) {
      ROWS.put(codec, describe(codec));
      if (isFramed(codec)
          && (FAMILIES.isEmpty() || !areAkin(codec, FAMILIES.get(FAMILIES.size() - 1)))) {
        FAMILIES.add(codec);
      }
    }
  }

  private CodecTable() {}

  private static Row describe(Codec codec) {
    return switch (codec) {
      case MPEG1_VIDEO ->
          framed(MPEG_VIDEO, "m2v").decoder("mpeg1video").types(MpegVideo.MPEG1_TYPE);
      case MPEG2_VIDEO ->
          framed(MPEG_VIDEO, "m2v").decoder("mpeg2video").types(MpegVideo.MPEG2_TYPE);
      case H264 -> framed(new H264(), "h264").decoder("h264").types(H264.STREAM_TYPE);
      case HEVC ->
          framed(new Hevc(), "hevc")
              .decoder("hevc")
              .types(Hevc.STREAM_TYPE)
              .registered(Hevc.REGISTRATION);
      case DIRAC ->
          framed(new Dirac(), "drc")
              .decoder("dirac")
              .types(Dirac.STREAM_TYPE)
              .registered(Dirac.REGISTRATION, "BBCD");
      case MPEG4_VIDEO -> named().decoder("mpeg4").types(0x10);
      case VC1 -> named().decoder("vc1").types(0xEA);
      case VVC -> named().decoder("vvc").types(0x33);
      case AV1 -> named().registered("AV01");

      case AAC_ADTS -> framed(Aac.ADTS, "aac").decoder("aac").types(Aac.ADTS.streamType);
      case AC3 ->
          framed(DOLBY, "ac3")
              .decoder("ac3")
              .types(Ac3.ATSC_TYPE)
              .tags(Ac3.DVB_TAG)
              .registered(Ac3.REGISTRATION);
      case EAC3 ->
          framed(DOLBY, "eac3")
              .decoder("eac3")
              .types(Ac3.ATSC_ENHANCED_TYPE)
              .bluRayTypes(0x84, 0xA1)
              .tags(Ac3.DVB_ENHANCED_TAG)
              .registered(Ac3.ENHANCED_REGISTRATION);
      case MP2 ->
          framed(MPEG_AUDIO, "mp2")
              .decoder("mp2")
              .types(MpegAudio.MPEG1_TYPE, MpegAudio.MPEG2_TYPE);
      case MP3 -> framed(MPEG_AUDIO, "mp3").decoder("mp3");
      case AAC_LATM -> framed(Aac.LATM, "latm").decoder("aac_latm").types(Aac.LATM.streamType);
      case OPUS ->
          framed(new Opus(), "opus")
              .form(OggOpusForm::new)
              .decoder("opus")
              .registered(Opus.REGISTRATION);
      case DTS ->
          framed(DTS, "dts")
              .decoder("dts")
              .types(0x8A)
              .bluRayTypes(0x82)
              .tags(Dts.DVB_TAG)
              .registered("DTS1", "DTS2", "DTS3");
      case DTS_HD ->
          framed(DTS, "dts")
              .decoder("dts")
              .bluRayTypes(0x85, 0x86, 0xA2)
              .extensionTags(0x0E)
              .registered("DTSH");
      case TRUEHD -> named("thd").decoder("truehd").bluRayTypes(0x83);
      case LPCM ->
          named("wav").form(unused -> new BluRayPcmForm()).decoder("pcm_bluray").bluRayTypes(0x80);
      case SMPTE_302M ->
          named("wav").form(unused -> new Aes3Form()).decoder("s302m").registered("BSSD");
      case MPEG_H -> named().types(0x2D, 0x2E);
      case AC4 -> named().extensionTags(0x15).registered("AC-4");

      case DVB_SUBTITLES -> named().tags(0x59);
      case PGS_SUBTITLES -> named().bluRayTypes(0x90);
      case TELETEXT -> named().tags(0x46, 0x56);
      case SCTE_35 -> named().types(0x86);
      case DSM_CC -> named().types(0x0A, 0x0B, 0x0C, 0x0D);
      case KLV -> named().form(unused -> new KlvForm()).registered("KLVA");
      case ID3 -> named().registered("ID3 ");
      case METADATA -> named().types(0x15);
      case PRIVATE_SECTIONS -> named().types(0x05);
      case PRIVATE_DATA, UNKNOWN -> named();
    };
  }

  public static boolean isFramed(Codec codec) {
    return row(codec).rules != null;
  }

  /** For a codec that {@link #isFramed}. */
  public static CodecRules rules(Codec codec) {
    return Objects.requireNonNull(row(codec).rules, codec.name());
  }

  /**
   * Whether a PES packet that opens like {@code seen} is of the AC-3 that Blu-ray sends on the PID
   * of its TrueHD.
   */
  public static boolean isCompanion(Codec codec, @Nullable Codec seen) {
    return codec == Codec.TRUEHD && seen == Codec.AC3;
  }

  /** A framer for a raw stream of the codec's family. */
  public static Framer framer(Codec codec, Framer.Listener listener) {
    return rules(codec).framer(List.of(), listener);
  }

  /** The limits for a format. ATSC and DVB differ on some. */
  public static BufferLimits limits(Format format, boolean atsc) {
    return rules(format.codec()).limits(format, atsc);
  }

  /** The entry in a PMT of a stream that starts with this unit. */
  public static Signalling signalling(AccessUnit first, boolean atsc) {
    return rules(first.format().codec()).signalling(first, atsc);
  }

  /** Whether two codecs are the same, or share a framer. */
  @SuppressWarnings("ReferenceEquality") // A family has one instance of its rules.
  public static boolean areAkin(Codec one, Codec other) {
    return one == other || (isFramed(one) && row(one).rules == row(other).rules);
  }

  /** Of a file that holds such a stream. */
  public static String extension(StreamKind kind) {
    return isUnknownOpus(kind) ? "bin" : row(kind.codec()).extension;
  }

  /** A new writer of such a file; empty if that is just the data of the PES packets. */
  public static Optional<FileForm> form(StreamKind kind) {
    return Optional.ofNullable(isUnknownOpus(kind) ? null : row(kind.codec()).form)
        .map(form -> form.apply(kind.descriptors()));
  }

  /** An Ogg file must give the layout of the channels. */
  private static boolean isUnknownOpus(StreamKind kind) {
    return kind.codec() == Codec.OPUS && Opus.channelsOf(kind.descriptors()) == 0;
  }

  /** FFmpeg's name for it, if FFmpeg can decode it to pictures or sound. */
  public static Optional<String> decoder(Codec codec) {
    return Optional.ofNullable(row(codec).decoder);
  }

  /** One codec of each family that has rules, video first. */
  static List<Codec> families() {
    return FAMILIES;
  }

  /**
   * What a PMT's entry says, by the first of these that tells: Blu-ray's types, MPEG's, a
   * descriptor.
   */
  static Codec declared(Pmt program, Pmt.Stream stream) {
    Codec codec = isBluRay(program) ? find(row -> row.bluRayTypes.get(stream.type())) : null;
    codec = codec != null ? codec : find(row -> row.types.get(stream.type()));
    for (Descriptor descriptor : stream.descriptors()) {
      codec = codec != null ? codec : find(row -> row.isNamedBy(descriptor));
    }
    if (codec != null) {
      return codec == Codec.METADATA && stream.descriptors().stream().anyMatch(CodecTable::namesKlv)
          ? Codec.KLV
          : codec;
    }
    return stream.type() == Signalling.PRIVATE_PES ? Codec.PRIVATE_DATA : Codec.UNKNOWN;
  }

  /** A metadata_descriptor has the identifier after one field or two (ISO/IEC 13818-1, 2.6.60). */
  private static boolean namesKlv(Descriptor descriptor) {
    return row(Codec.KLV).isNamedBy(descriptor)
        || (descriptor.tag() == METADATA_TAG
            && new String(descriptor.data(), ISO_8859_1).contains("\377KLVA"));
  }

  private static boolean isBluRay(Pmt program) {
    for (Descriptor descriptor : program.descriptors()) {
      if (descriptor instanceof RegistrationDescriptor format
          && format.identifier().equals("HDMV")) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Codec find(Predicate<Row> test) {
    for (Map.Entry<Codec, Row> entry : ROWS.entrySet()) {
      if (test.test(entry.getValue())) {
        return entry.getKey();
      }
    }
    return null;
  }

  private static Row row(Codec codec) {
    return Objects.requireNonNull(ROWS.get(codec));
  }

  private static Row framed(CodecRules rules, String extension) {
    return new Row(rules, extension);
  }

  private static Row named() {
    return named("bin");
  }

  private static Row named(String extension) {
    return new Row(null, extension);
  }

  private static final class Row {
    final @Nullable CodecRules rules;
    final String extension;
    @Nullable String decoder;
    @Nullable Function<List<Descriptor>, FileForm> form;
    final BitSet types = new BitSet();
    final BitSet bluRayTypes = new BitSet();
    final BitSet tags = new BitSet();
    final BitSet extensionTags = new BitSet();
    List<String> registrations = List.of();

    Row(@Nullable CodecRules rules, String extension) {
      this.rules = rules;
      this.extension = extension;
    }

    Row decoder(String name) {
      decoder = name;
      return this;
    }

    /** Makes the writer of a stream's file from its descriptors. */
    Row form(Function<List<Descriptor>, FileForm> maker) {
      form = maker;
      return this;
    }

    /** Values of stream_type. */
    Row types(int... values) {
      return set(types, values);
    }

    /** Those that hold only in a program that is registered as HDMV. */
    Row bluRayTypes(int... values) {
      return set(bluRayTypes, values);
    }

    /** The descriptors that only this codec's streams have. */
    Row tags(int... values) {
      return set(tags, values);
    }

    /** The same among DVB's extension descriptors. */
    Row extensionTags(int... values) {
      return set(extensionTags, values);
    }

    /** Its format_identifiers. */
    Row registered(String... identifiers) {
      registrations = List.of(identifiers);
      return this;
    }

    boolean isNamedBy(Descriptor descriptor) {
      if (descriptor.tag() == DVB_EXTENSION_TAG) {
        byte[] data = descriptor.data();
        return data.length > 0 && extensionTags.get(data[0] & 0xFF);
      }
      return descriptor instanceof RegistrationDescriptor format
          ? registrations.contains(format.identifier())
          : tags.get(descriptor.tag());
    }

    private Row set(BitSet bits, int[] values) {
      for (int value : values) {
        bits.set(value);
      }
      return this;
    }
  }
}
