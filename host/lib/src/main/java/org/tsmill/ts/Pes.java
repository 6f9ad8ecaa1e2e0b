package org.tsmill.ts;

/** The layout of a PES header (ISO/IEC 13818-1, 2.4.3.6). */
public final class Pes {
  /** The start code, stream_id and PES_packet_length. */
  public static final int SHORT_HEADER_SIZE = 6;

  /** Those, the flags and PES_header_data_length. */
  public static final int FIXED_HEADER_SIZE = 9;

  public static final int STAMP_SIZE = 5;
  public static final int MAX_LENGTH = 0xFFFF;

  /** Bits of the header's byte 7. */
  public static final int HAS_PTS = 0x80;

  public static final int HAS_DTS = 0x40;
  public static final int HAS_EXTENSION = 0x01;

  /** Values of stream_id. */
  public static final int PRIVATE_STREAM_1 = 0xBD;

  public static final int PADDING = 0xBE;
  public static final int AUDIO = 0xC0;
  public static final int VIDEO = 0xE0;
  public static final int EXTENDED = 0xFD;

  private static final int EXTENSION_SIZE = 3;

  private Pes() {}

  /** The size of a header with these fields. The extension holds just a stream_id_extension. */
  public static int headerSize(boolean pts, boolean dts, boolean extension) {
    return FIXED_HEADER_SIZE
        + (pts ? STAMP_SIZE : 0)
        + (dts ? STAMP_SIZE : 0)
        + (extension ? EXTENSION_SIZE : 0);
  }

  /** Whether data follows PES_packet_length at once. */
  public static boolean hasShortHeader(int streamId) {
    return switch (streamId) {
      case 0xBC, 0xBE, 0xBF, 0xF0, 0xF1, 0xF2, 0xF8, 0xFF -> true;
      default -> false;
    };
  }

  /** The time in a 40-bit PTS or DTS field. */
  public static long stampIn(long field) {
    return ((field >> 33) & 7) << 30 | ((field >> 17) & 0x7FFF) << 15 | ((field >> 1) & 0x7FFF);
  }

  /** The 40-bit field for a wrapped PTS or DTS, after its four-bit prefix. */
  public static long stampField(int prefix, long time) {
    long markers = 1L << 32 | 1L << 16 | 1;
    return (long) prefix << 36
        | (time >> 30) << 33
        | ((time >> 15) & 0x7FFF) << 17
        | (time & 0x7FFF) << 1
        | markers;
  }
}
