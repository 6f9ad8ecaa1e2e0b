package org.tsmill.es.mpeg2;

import static org.tsmill.es.frame.MalformedException.require;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.MalformedException;

/** A sequence header and, in MPEG-2, its extension (ISO/IEC 13818-2, 6.2.2.1 and 6.2.2.3). */
final class MpegSequence {
  private static final int VARIABLE_RATE = 0x3FFFF;
  private static final int MPEG1 = -1;
  private static final int UNKNOWN = 0;
  private static final int MAIN_AT_HIGH = 0x44;
  static final List<FrameRate> FRAME_RATES =
      List.of(
          new FrameRate(24000, 1001),
          new FrameRate(24, 1),
          new FrameRate(25, 1),
          new FrameRate(30000, 1001),
          new FrameRate(30, 1),
          new FrameRate(50, 1),
          new FrameRate(60000, 1001),
          new FrameRate(60, 1));

  /** Rmax in bit/s and VBVmax in bits (tables 8-13 and 8-14); high from High-1440 level up. */
  record Level(String name, long maxRate, long maxBuffer, boolean high) {}

  private int width;
  private int height;
  private @Nullable FrameRate frameRate;
  private long bitRateValue;
  private long bufferSizeValue;
  private final boolean constrained;
  private int profileAndLevel = MPEG1;
  private boolean progressive = true;
  private boolean lowDelay;
  private @Nullable Format format;

  MpegSequence(Bits bits) throws MalformedException {
    width = bits.read(12);
    height = bits.read(12);
    int aspectRatio = bits.read(4);
    int rateCode = bits.read(4);
    frameRate = rateCode >= 1 && rateCode <= 8 ? FRAME_RATES.get(rateCode - 1) : null;
    bitRateValue = bits.read(18);
    boolean marker = bits.flag();
    bufferSizeValue = bits.read(10);
    constrained = bits.flag();
    require(width > 0 && height > 0 && aspectRatio > 0 && marker);
  }

  void extend(Bits bits) throws MalformedException {
    format = null;
    profileAndLevel = bits.read(8);
    progressive = bits.flag();
    bits.skip(2); // chroma_format
    width |= bits.read(2) << 12;
    height |= bits.read(2) << 12;
    bitRateValue |= bits.readLong(12) << 18;
    bits.skip(1);
    bufferSizeValue |= bits.readLong(8) << 10;
    lowDelay = bits.flag();
    int times = bits.read(2) + 1;
    int over = bits.read(5) + 1;
    if (frameRate != null && times != over && frameRate.denominator() <= 1001) {
      frameRate = new FrameRate(frameRate.numerator() * times, frameRate.denominator() * over);
    }
  }

  boolean isMpeg1() {
    return profileAndLevel == MPEG1;
  }

  /** Makes it MPEG-2 whose extension is lost: of no known level, and perhaps interlaced. */
  void assumeExtension() {
    format = null;
    profileAndLevel = UNKNOWN;
    progressive = false;
  }

  boolean progressive() {
    return progressive;
  }

  boolean lowDelay() {
    return lowDelay;
  }

  Format format() {
    if (format == null) {
      Codec codec = isMpeg1() ? Codec.MPEG1_VIDEO : Codec.MPEG2_VIDEO;
      Level level = level(profileAndLevel);
      String name = level != null ? level.name : isMpeg1() ? "unconstrained" : "unknown";
      format =
          new Format.Video(
              codec,
              width,
              height,
              frameRate,
              name,
              level == null ? null : buffers(level),
              !progressive);
    }
    return format;
  }

  /** The figures of its level, or of Main@High if that is unknown. */
  Level ceiling() {
    return Objects.requireNonNull(
        level(level(profileAndLevel) == null ? MAIN_AT_HIGH : profileAndLevel));
  }

  private @Nullable Level level(int indication) {
    return switch (indication) {
      case MPEG1 -> constrained ? new Level("constrained", 1_856_000, 327_680, false) : null;
      case 0x58 -> new Level("Simple@Main", 15_000_000, 1_835_008, false);
      case 0x4A -> new Level("Main@Low", 4_000_000, 475_136, false);
      case 0x48 -> new Level("Main@Main", 15_000_000, 1_835_008, false);
      case 0x46 -> new Level("Main@High-1440", 60_000_000, 7_340_032, true);
      case MAIN_AT_HIGH -> new Level("Main@High", 80_000_000, 9_781_248, true);
      case 0x18 -> new Level("High@Main", 20_000_000, 2_441_216, false);
      case 0x16 -> new Level("High@High-1440", 80_000_000, 9_781_248, true);
      case 0x14 -> new Level("High@High", 100_000_000, 12_222_464, true);
      case 0x85 -> new Level("4:2:2@Main", 50_000_000, 9_437_184, false);
      case 0x82 -> new Level("4:2:2@High", 300_000_000, 47_185_920, true);
      default -> null;
    };
  }

  /** ISO/IEC 13818-1, 2.4.2.3. */
  VideoBuffers buffers(Level level) {
    long rate = bitRateValue == VARIABLE_RATE ? 0 : 400 * bitRateValue;
    long vbv = bufferSizeValue == 0 ? level.maxBuffer : 16384 * bufferSizeValue;
    long spare = level.high ? 0 : Math.max(0, level.maxBuffer - vbv);
    long leak = level.high && rate > 0 ? Math.min(rate * 21 / 20, level.maxRate) : level.maxRate;
    long multiplex = BufferLimits.overheadBits(level.maxRate) + spare;
    return new VideoBuffers(level.maxRate * 6 / 5, multiplex / 8, leak, vbv / 8, rate, lowDelay);
  }
}
