package org.tsmill.es.nal;

import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.MalformedException;

/** What H.264 and HEVC share of their video usability information (annex E of each). */
public final class Vui {
  private static final int EXTENDED_ASPECT_RATIO = 255;

  private Vui() {}

  /** One delivery schedule of the NAL HRD, in bit/s and bits. */
  public record Schedule(long bitRate, long bufferSize) {
    /** Less than the packets of ten PCRs a second take. */
    private static final int PLACEHOLDER_RATE = 15_000;

    /** Null for the placeholder that some encoders write when they have no rate control. */
    public static @Nullable Schedule read(Bits bits, int rateScale, int sizeScale)
        throws MalformedException {
      long bitRate = (bits.unsigned() + 1) << (6 + rateScale);
      long bufferSize = (bits.unsigned() + 1) << (4 + sizeScale);
      return bitRate <= PLACEHOLDER_RATE ? null : new Schedule(bitRate, bufferSize);
    }
  }

  /** Skips from aspect_ratio_info_present_flag to the end of the chroma location. */
  public static void skipAppearance(Bits bits) throws MalformedException {
    if (bits.flag() && bits.read(8) == EXTENDED_ASPECT_RATIO) {
      bits.skip(32);
    }
    bits.skipOptional(1); // overscan
    if (bits.flag()) {
      bits.skip(4); // video_format, video_full_range_flag
      bits.skipOptional(24); // colour description
    }
    if (bits.flag()) {
      bits.skipCodes(2);
    }
  }

  /** Reads num_units_in_tick and time_scale; null if either is 0. */
  public static @Nullable FrameRate frameRate(Bits bits, int ticksPerFrame)
      throws MalformedException {
    long unitsInTick = bits.readLong(32);
    long timeScale = bits.readLong(32);
    return unitsInTick == 0 || timeScale == 0
        ? null
        : new FrameRate(timeScale, unitsInTick * ticksPerFrame);
  }

  /** The fields for which a frame is shown (H.264 table D-1, HEVC table D.2). */
  public static int fieldsOfFrame(int picStruct) {
    return switch (picStruct) {
      case 5, 6 -> 3;
      case 7 -> 4;
      case 8 -> 6;
      default -> 2;
    };
  }

  /** ISO/IEC 13818-1, 2.14.3.1 and 2.17.2, from the level's limits in bit/s and bits. */
  public static VideoBuffers buffers(
      long transportRate, long maxRate, long maxSize, @Nullable Schedule hrd, boolean lowDelay) {
    long size = hrd == null ? maxSize : hrd.bufferSize;
    long multiplex =
        BufferLimits.overheadBits(Math.max(maxRate, 2_000_000)) + Math.max(0, maxSize - size);
    return new VideoBuffers(
        transportRate, multiplex / 8, maxRate, size / 8, hrd == null ? 0 : hrd.bitRate, lowDelay);
  }

  /** Such as "4" or "4.1". */
  public static String levelName(int tenths) {
    return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }
}
