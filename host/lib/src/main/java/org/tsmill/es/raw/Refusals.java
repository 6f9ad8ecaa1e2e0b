package org.tsmill.es.raw;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.Probe;
import org.tsmill.es.audio.MpegAudioSyntax;
import org.tsmill.es.frame.Bytes;
import org.tsmill.io.support.Printable;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Names what users give in place of an elementary stream, with the command that would help. */
public final class Refusals {
  private static final int CONVINCING_PACKETS = 5;
  private static final int PACKETS_TO_COMPARE = 64;
  private static final int MPEG4_PICTURE = 0xB6;

  /** What to do. The first %s is the file, as a shell word. */
  private enum Remedy {
    DEMUX("extract its streams, in lip sync, with: tsmill demux %s --from-packet 0 -o streams"),
    DEMUX_NUMBERED("extract its streams with: tsmill demux %s --syntax frame-numbered -o streams"),
    COPY(
        "extract its streams, with the file extensions of their codecs, as in:"
            + " ffmpeg -i %s -map 0:v:0 -c copy video.h264 -map 0:a:0 -c copy audio.aac"),
    COPY_MPEG(
        "extract its streams, with the file extensions of their codecs, as in:"
            + " ffmpeg -i %s -map 0:v:0 -c copy video.m2v -map 0:a:0 -c copy audio.mp2"),
    COPY_OR_ENCODE(
        "extract a Dirac stream with: ffmpeg -i %1$s -map 0:v:0 -c copy video.drc"
            + " or encode its sound with: ffmpeg -i %1$s -vn -c:a aac audio.aac"),
    ENCODE_VIDEO("encode it with: ffmpeg -i %s -an -c:v libx264 video.h264"),
    ENCODE_AUDIO("encode it with: ffmpeg -i %s -vn -c:a aac audio.aac");

    private final String advice;

    Remedy(String advice) {
      this.advice = advice;
    }
  }

  private record Magic(int offset, String bytes, String what, Remedy remedy) {}

  private static final String MP4 = "an MP4 or QuickTime file";

  private static final String PROGRAM_STREAM = "an MPEG program stream or PES packets";

  private static final List<Magic> MAGICS =
      List.of(
          new Magic(4, "ftyp", MP4, Remedy.COPY),
          new Magic(4, "styp", MP4, Remedy.COPY),
          new Magic(4, "moov", MP4, Remedy.COPY),
          new Magic(4, "moof", MP4, Remedy.COPY),
          new Magic(4, "mdat", MP4, Remedy.COPY),
          new Magic(0, "\0\0\0\010wide", MP4, Remedy.COPY),
          new Magic(0, "\0\0\0\010free", MP4, Remedy.COPY),
          new Magic(0, "\032E\337\243", "a Matroska or WebM file", Remedy.COPY),
          new Magic(8, "AVI LIST", "an AVI file", Remedy.COPY),
          new Magic(8, "CDXAfmt", "a Video CD file", Remedy.COPY_MPEG),
          new Magic(0, "FLV\1", "an FLV file", Remedy.COPY),
          new Magic(0, "0&\262u\216f", "an ASF or Windows Media file", Remedy.COPY),
          new Magic(0, "\6\016+4\2\5", "an MXF file", Remedy.COPY_MPEG),
          new Magic(0, "nut/multimedia", "a NUT file", Remedy.COPY),
          new Magic(0, "#EXTM3U", "a playlist", Remedy.COPY),
          new Magic(0, "OggS\0", "an Ogg file", Remedy.COPY_OR_ENCODE),
          new Magic(0, ".RMF", "a RealMedia file", Remedy.ENCODE_VIDEO),
          new Magic(0, "DKIF", "an IVF file (VP8, VP9 or AV1)", Remedy.ENCODE_VIDEO),
          new Magic(0, "YUV4MPEG2", "uncompressed video", Remedy.ENCODE_VIDEO),
          new Magic(0, "\211PNG", "a PNG image", Remedy.ENCODE_VIDEO),
          new Magic(8, "WAVE", "a WAV file", Remedy.ENCODE_AUDIO),
          new Magic(8, "AIFF", "an AIFF file", Remedy.ENCODE_AUDIO),
          new Magic(0, "caff\0", "a CAF file", Remedy.ENCODE_AUDIO),
          new Magic(0, "fLaC", "a FLAC file", Remedy.ENCODE_AUDIO));

  /** Too short to be trusted until every framer has failed. */
  private static final List<Magic> WEAK_MAGICS =
      List.of(
          new Magic(0, "\0\0\1\017", "VC-1 video", Remedy.ENCODE_VIDEO),
          new Magic(0, "\0\0\200\2", "H.263 video", Remedy.ENCODE_VIDEO),
          new Magic(0, "\0\0\0\1\0y", "VVC video", Remedy.ENCODE_VIDEO),
          new Magic(0, "\022\0\n", "AV1 video", Remedy.ENCODE_VIDEO),
          new Magic(0, "\377\330\377", "JPEG or Motion JPEG", Remedy.ENCODE_VIDEO),
          new Magic(
              0, "BBCD", "Dirac in an obsolete syntax, or with no picture", Remedy.ENCODE_VIDEO),
          new Magic(0, "\376\177\1\200", "byte-swapped DTS", Remedy.ENCODE_AUDIO),
          new Magic(0, "\037\377\350\0", "DTS in 14-bit words", Remedy.ENCODE_AUDIO),
          new Magic(0, "\377\037\0\350", "DTS in 14-bit words", Remedy.ENCODE_AUDIO),
          new Magic(4, "\370ro\272", "TrueHD audio", Remedy.ENCODE_AUDIO),
          new Magic(0, "w\013", "byte-swapped AC-3", Remedy.ENCODE_AUDIO),
          new Magic(0, "ADIF", "AAC in ADIF", Remedy.ENCODE_AUDIO),
          new Magic(0, "#!AMR", "AMR audio", Remedy.ENCODE_AUDIO));

  private Refusals() {}

  /** Why the input is refused if it is a container, whose content a framer might mistake. */
  static @Nullable String ofContainer(String name, byte[] data, int from, int to) {
    String what;
    Remedy remedy;
    Magic magic = match(MAGICS, data, from, to);
    if (magic != null) {
      what = magic.what;
      remedy = magic.remedy;
    } else if (isFrameNumbered(data, from, to)) {
      what = "a multiplex in the frame-numbered syntax";
      remedy = Remedy.DEMUX_NUMBERED;
    } else if (isTransportStream(data, from, to)) {
      what = "an MPEG transport stream";
      remedy = Remedy.DEMUX;
    } else if (hasPesPackets(data, from, to)) {
      what = PROGRAM_STREAM;
      remedy = Remedy.COPY_MPEG;
    } else {
      return null;
    }
    return "this is " + what + ", not an elementary stream; " + advice(remedy, name);
  }

  /** What a file that starts with these bytes, and is no transport stream, is; null if unknown. */
  public static @Nullable String describe(byte[] head) {
    Magic magic = match(MAGICS, head, 0, head.length);
    if (magic != null || hasPesPackets(head, 0, head.length)) {
      return magic != null ? magic.what : PROGRAM_STREAM;
    }
    Codec codec = Probe.guess(head, 0, head.length);
    return codec == null ? null : "an elementary stream (" + codec + ")";
  }

  /** Why input that no framer knows is refused, if it can be named. */
  static @Nullable String ofCodec(String name, byte[] data, int from, int to) {
    Magic magic = match(WEAK_MAGICS, data, from, to);
    if (magic != null) {
      return unsupported(magic.what, magic.remedy, name);
    }
    int mpeg4Pictures = Probe.countStartCodes(data, from, to, MPEG4_PICTURE);
    if (mpeg4Pictures >= (Bytes.startsWith("\0\0\1", data, from, to) ? 1 : 3)) {
      return unsupported("MPEG-4 part 2 or AVS video", Remedy.ENCODE_VIDEO, name);
    }
    if (MpegAudioSyntax.isFreeFormat(data, from, to)) {
      return "this is free-format MPEG audio, which is not supported;"
          + " encode it again at a standard bit rate";
    }
    return null;
  }

  private static String unsupported(String what, Remedy remedy, String name) {
    return "this is " + what + ", which is not supported; " + advice(remedy, name);
  }

  private static @Nullable Magic match(List<Magic> magics, byte[] data, int from, int to) {
    return magics.stream()
        .filter(magic -> Bytes.startsWith(magic.bytes, data, from + magic.offset, to))
        .findFirst()
        .orElse(null);
  }

  /** The first packet of a frame, on one of the PIDs up to 15, with that syntax's start code. */
  public static boolean isFrameNumbered(byte[] data, int from, int to) {
    if (to - from < 188 || (Bytes.bigEndian(data, from, 3) & 0xFFBFF0) != 0x478000) {
      return false;
    }
    boolean stuffed = (data[from + 1] & 0x40) != 0;
    int header = from + 3 + (stuffed ? 1 + (data[from + 3] & 0xFF) : 0);
    return header + 4 <= to && (Bytes.bigEndian(data, header, 4) & ~0x10) == 0x1C1;
  }

  private static boolean isTransportStream(byte[] data, int from, int to) {
    for (int at = from; at < to; at++) {
      if (data[at] == Packet.SYNC_BYTE) {
        for (int size : new int[] {188, 192, 204}) {
          if (startsPackets(
              data, at, to, size, at - from == (size == 192 ? 4 : 0) && (to - from) % size == 0)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /**
   * Sync bytes alone do not tell, since silent audio repeats at such distances too. A continuity
   * counter must step as well, unless the input is just a few whole packets.
   */
  private static boolean startsPackets(byte[] data, int first, int to, int size, boolean aligned) {
    int packets = 0;
    int at = first;
    for (;
        at + 4 <= to && data[at] == Packet.SYNC_BYTE && packets < PACKETS_TO_COMPARE;
        at += size) {
      if ((data[at + 3] & 0x30) == 0) {
        return false;
      }
      packets++;
    }
    if (packets < CONVINCING_PACKETS) {
      return aligned && at >= to && packets > 1;
    }
    int[] headers = new int[packets];
    Arrays.setAll(headers, i -> Bytes.bigEndian(data, first + i * size, 4) & 0x1FFF0F);
    return Arrays.stream(headers)
        .anyMatch(
            header ->
                header >> 8 == Pid.NULL
                    || Arrays.stream(headers).anyMatch(other -> other == header + 1));
  }

  /**
   * Whether the input has PES packets, and no codec's frames explain more of its bytes than they
   * do.
   */
  private static boolean hasPesPackets(byte[] data, int from, int to) {
    long inPackets = 0;
    boolean opensWithOne = false;
    int at = Bytes.indexOf(Bytes.START_CODE, data, from, to - 3);
    while (at >= 0) {
      int id = data[at + 3] & 0xFF;
      int next = at + 6 + Bytes.bigEndian(data, at + 4, 2);
      opensWithOne |= at == from && id >= 0xBA && id <= 0xEF;
      boolean chained =
          id > 0xBA
              && id <= 0xEF
              && Bytes.startsWith("\0\0\1", data, next, to - 1)
              && (data[next + 3] & 0xFF) >= 0xB9;
      inPackets += chained ? next - at : 0;
      at = Bytes.indexOf(Bytes.START_CODE, data, chained ? next : at + 3, to - 3);
    }
    return opensWithOne
        || (inPackets > 0 && !Probe.isAudioThroughout(data, from, to - from, inPackets));
  }

  private static String advice(Remedy remedy, String name) {
    return remedy.advice.formatted(shellWord(name));
  }

  /** The name as a word that a shell passes on as it is, and no tool takes for a flag or a URL. */
  private static String shellWord(String name) {
    if (name.equals("standard input")) {
      return "-";
    }
    String path = name.matches("(?s)(-.+|[^/]*:(?!//).*)") ? "./" + name : name;
    return Printable.shellWord(path);
  }
}
