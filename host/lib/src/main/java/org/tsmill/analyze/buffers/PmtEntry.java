package org.tsmill.analyze.buffers;

import org.tsmill.analyze.findings.FineTime;
import org.tsmill.codec.Codec;
import org.tsmill.es.StreamKind;
import org.tsmill.si.Descriptor;
import org.tsmill.si.LanguageDescriptor;
import org.tsmill.si.Pmt;

/**
 * What a PMT's entry says that bears on the checks.
 *
 * @param dvbAudio whether AC-3 is signalled as DVB does it, and not as ATSC does
 * @param leakMethod false if an STD descriptor asks for the vbv_delay method
 * @param stillPictures whether the video may hold still pictures
 * @param intermittent whether it may pause: all but video and a program's main audio
 */
public record PmtEntry(
    StreamKind kind,
    boolean dvbAudio,
    boolean leakMethod,
    boolean stillPictures,
    boolean intermittent) {
  private static final int PRIVATE_PES = 0x06;

  /** Descriptor tags. */
  private static final int VIDEO_STREAM = 0x02;

  private static final int STD = 0x11;
  private static final int AVC_VIDEO = 0x28;
  private static final int HEVC_VIDEO = 0x38;

  public static PmtEntry of(Pmt program, Pmt.Stream stream) {
    StreamKind kind = StreamKind.of(program, stream);
    boolean stillPictures =
        hasBits(stream, VIDEO_STREAM, 0, 0x01)
            || hasBits(stream, AVC_VIDEO, 3, 0x80)
            || hasBits(stream, HEVC_VIDEO, 12, 0x40);
    return new PmtEntry(
        kind,
        stream.type() == PRIVATE_PES,
        Descriptor.find(stream.descriptors(), STD).isEmpty() || hasBits(stream, STD, 0, 0x01),
        stillPictures,
        !kind.isFramed() || stillPictures || !isMainAudio(stream));
  }

  /** The same entry, for a stream that turns out to be of another kind. */
  public PmtEntry as(StreamKind found) {
    return new PmtEntry(found, dvbAudio, leakMethod, stillPictures, intermittent);
  }

  private static boolean isMainAudio(Pmt.Stream stream) {
    return Descriptor.find(stream.descriptors(), LanguageDescriptor.class)
        .map(language -> language.audioType() == 0)
        .orElse(true);
  }

  /** How long a byte may stay in the buffers (ISO/IEC 13818-1, 2.4.2.6). */
  long longestDelay() {
    boolean advanced = kind.codec() == Codec.H264 || kind.codec() == Codec.HEVC;
    return (stillPictures ? 60 : advanced ? 10 : 1) * FineTime.SECOND;
  }

  private static boolean hasBits(Pmt.Stream stream, int tag, int index, int mask) {
    return Descriptor.find(stream.descriptors(), tag)
        .map(Descriptor::data)
        .filter(data -> data.length > index && (data[index] & mask) != 0)
        .isPresent();
  }
}
