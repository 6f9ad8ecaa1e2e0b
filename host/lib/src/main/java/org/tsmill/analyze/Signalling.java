package org.tsmill.analyze;

import java.util.List;
import java.util.Optional;
import org.tsmill.carriage.StreamKind;
import org.tsmill.carriage.StreamType;
import org.tsmill.es.Codec;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;

/**
 * What a PMT's entry says that bears on the checks.
 *
 * @param dvbAudio whether AC-3 is signalled as DVB does it, and not as ATSC does
 * @param leakMethod false if an STD descriptor asks for the vbv_delay method
 * @param stillPictures whether the video may hold still pictures
 * @param intermittent whether it may pause: all but video and a program's main audio
 */
record Signalling(
    StreamKind kind,
    boolean dvbAudio,
    boolean leakMethod,
    boolean stillPictures,
    boolean intermittent) {
  private static final int VIDEO_STREAM = 0x02;
  private static final int STD = 0x11;
  private static final int AVC_VIDEO = 0x28;
  private static final int HEVC_VIDEO = 0x38;

  /** The descriptors that start with a language: ISO 639, teletext and subtitling. */
  private static final List<Integer> WITH_LANGUAGE = List.of(Descriptor.LANGUAGE, 0x56, 0x59);

  static Signalling of(Pmt program, Pmt.Stream stream) {
    StreamKind kind = StreamKind.of(program, stream);
    boolean stillPictures =
        hasBits(stream, VIDEO_STREAM, 0, 0x01)
            || hasBits(stream, AVC_VIDEO, 3, 0x80)
            || hasBits(stream, HEVC_VIDEO, 12, 0x40);
    return new Signalling(
        kind,
        stream.type() == StreamType.PRIVATE_PES,
        Descriptor.find(stream.descriptors(), STD).isEmpty() || hasBits(stream, STD, 0, 0x01),
        stillPictures,
        kind.codec() == null || stillPictures || hasBits(stream, Descriptor.LANGUAGE, 3, 0xFF));
  }

  static Optional<String> language(Pmt.Stream stream) {
    return stream.descriptors().stream()
        .filter(descriptor -> WITH_LANGUAGE.contains(descriptor.tag()))
        .map(descriptor -> descriptor.leadingText(3))
        .filter(code -> code.length() == 3 && code.charAt(0) > ' ')
        .findFirst();
  }

  /** How long a byte may stay in the buffers (ISO/IEC 13818-1, 2.4.2.6). */
  long longestDelay() {
    boolean advanced = kind.codec() == Codec.H264 || kind.codec() == Codec.HEVC;
    return (stillPictures ? 60 : advanced ? 10 : 1) * Time.SECOND;
  }

  private static boolean hasBits(Pmt.Stream stream, int tag, int index, int mask) {
    return Descriptor.find(stream.descriptors(), tag)
        .map(Descriptor::data)
        .filter(data -> data.remaining() > index && (data.get(index) & mask) != 0)
        .isPresent();
  }
}
