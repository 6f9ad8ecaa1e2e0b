package org.tsmill.es.mpeg2;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;

/** Edits what MPEG-2 video declares about its decoder (ISO/IEC 13818-2, 6.2.2.1 and 6.2.2.3). */
public final class SequenceHeaders {
  /** The frame rates that every profile allows, from the lowest. */
  public static final List<FrameRate> FRAME_RATES = MpegSequence.FRAME_RATES;

  private static final int SEQUENCE_HEADER = 0xB3;
  private static final int SEQUENCE_EXTENSION = 1;
  private static final int PICTURE = 0x00;
  private static final int RATE_UNIT = 400;
  private static final int BUFFER_UNIT = 16_384;

  private SequenceHeaders() {}

  /**
   * Makes a unit's sequence headers declare the largest buffer of their level, and 98% of its rate,
   * which leaves MB the time to run empty.
   *
   * @return the format that is then declared; null if there is no whole MPEG-2 sequence header
   */
  public static Format.@Nullable Video declareLevel(byte[] unit) {
    Format.Video format = null;
    int header = -1;
    for (int at = 3; at + 1 < unit.length; at++) {
      if (unit[at - 1] == 1 && unit[at - 2] == 0 && unit[at - 3] == 0) {
        int code = unit[at] & 0xFF;
        boolean extension =
            code == MpegVideoFramer.EXTENSION && unit[at + 1] >> 4 == SEQUENCE_EXTENSION;
        if (code == PICTURE) {
          break;
        } else if (extension && header >= 0) {
          format = declareLevel(unit, header, at + 1);
        }
        header = code == SEQUENCE_HEADER ? at + 1 : -1;
      }
    }
    return format;
  }

  private static Format.@Nullable Video declareLevel(byte[] unit, int header, int extension) {
    try {
      MpegSequence.Level level = parse(unit, header, extension).ceiling();
      long rate = level.maxRate() * 98 / 100 / RATE_UNIT;
      long buffer = level.maxBuffer() / BUFFER_UNIT;
      put(unit, 8 * header + 32, 18, rate);
      put(unit, 8 * header + 51, 10, buffer);
      put(unit, 8 * extension + 19, 12, rate >> 18);
      put(unit, 8 * extension + 32, 8, buffer >> 10);
      MpegSequence sequence = parse(unit, header, extension);
      Format.Video video = (Format.Video) sequence.format();
      return new Format.Video(
          video.codec(),
          video.width(),
          video.height(),
          video.frameRate(),
          video.profileAndLevel(),
          sequence.buffers(level),
          video.interlaced());
    } catch (MalformedException damaged) {
      return null; // The framer has warned of it.
    }
  }

  private static MpegSequence parse(byte[] unit, int header, int extension)
      throws MalformedException {
    MpegSequence sequence = new MpegSequence(Bits.of(unit, header, extension));
    Bits bits = Bits.of(unit, extension, unit.length);
    bits.skip(4);
    sequence.extend(bits);
    return sequence;
  }

  /** Writes the low {@code count} bits of a value, from a bit position on. */
  private static void put(byte[] bytes, int position, int count, long value) {
    for (int i = 0; i < count; i++) {
      int at = (position + i) / 8;
      int mask = 0x80 >> (position + i) % 8;
      boolean set = (value >> (count - 1 - i) & 1) == 1;
      bytes[at] = (byte) (set ? bytes[at] | mask : bytes[at] & ~mask);
    }
  }
}
