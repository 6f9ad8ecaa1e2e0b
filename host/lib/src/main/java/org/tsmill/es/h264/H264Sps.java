package org.tsmill.es.h264;

import static org.tsmill.es.frame.MalformedException.require;

import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.nal.Vui;

/** An H.264 sequence parameter set (7.3.2.1.1), as far as framing and timing need it. */
final class H264Sps {
  static final int MAX_ID = 31;
  private static final int LEVEL_1B = 9;
  private static final int MAX_MACROBLOCKS_A_SIDE = 2048;

  /** nalFactor is cpbBrNalFactor (table A-2). */
  private record Profile(String name, int nalFactor) {}

  /** MaxBR and MaxCPB (table A-1). */
  private record Level(int maxRate, int maxSize) {}

  final int id;
  final boolean separateColourPlanes;
  final boolean hasChromaArrays;
  final int frameNumBits;
  final int orderType;
  final boolean framesOnly;
  final Format format;

  // For order type 0.
  int orderLsbBits;

  // For order type 1.
  boolean orderDeltasAlwaysZero;
  int offsetForNonReference;
  int offsetForBottomField;

  /** The sums of the first 0, 1, 2 and more values of offset_for_ref_frame. */
  long[] cycleOffsets = {0};

  int reorderDepth = DisplayOrder.UNDECLARED;
  boolean hasPicStruct;
  int bitsBeforePicStruct;

  private @Nullable FrameRate frameRate;
  private Vui.@Nullable Schedule nalHrd;
  private boolean lowDelay;

  H264Sps(Bits bits) throws MalformedException {
    int profileIdc = bits.read(8);
    Profile profile = profile(profileIdc);
    boolean high = profileIdc != 66 && profileIdc != 77 && profileIdc != 88;
    boolean constraintSet3 = (bits.read(8) & 0x10) != 0;
    int levelIdc = bits.read(8);
    if (levelIdc == 11 && constraintSet3 && !high) {
      levelIdc = LEVEL_1B;
    }
    id = bits.unsigned(MAX_ID);
    int chromaFormat = high ? bits.unsigned(3) : 1;
    separateColourPlanes = chromaFormat == 3 && bits.flag();
    hasChromaArrays = chromaFormat != 0 && !separateColourPlanes;
    if (high) {
      bits.skipCodes(2); // bit depths
      bits.skip(1);
      if (bits.flag()) {
        skipScalingLists(bits, chromaFormat == 3 ? 12 : 8);
      }
    }
    frameNumBits = bits.unsigned(12) + 4;
    orderType = bits.unsigned(2);
    if (orderType == 0) {
      orderLsbBits = bits.unsigned(12) + 4;
    } else if (orderType == 1) {
      readOrderCycle(bits);
    }
    bits.unsigned(DisplayOrder.DEEPEST); // max_num_ref_frames
    bits.skip(1);
    int width = 16 * (bits.unsigned(MAX_MACROBLOCKS_A_SIDE) + 1);
    int height = 16 * (bits.unsigned(MAX_MACROBLOCKS_A_SIDE) + 1);
    framesOnly = bits.flag();
    int lineFactor = framesOnly ? 1 : 2;
    height *= lineFactor;
    bits.skip(framesOnly ? 1 : 2); // mb_adaptive_frame_field_flag, direct_8x8_inference_flag
    if (bits.flag()) {
      int cropX = chromaFormat == 1 || chromaFormat == 2 ? 2 : 1;
      int cropY = (chromaFormat == 1 ? 2 : 1) * lineFactor;
      width -= cropX * (bits.unsigned(width) + bits.unsigned(width));
      height -= cropY * (bits.unsigned(height) + bits.unsigned(height));
      require(width > 0 && height > 0);
    }
    if (bits.flag()) {
      try {
        readVui(bits);
      } catch (MalformedException e) {
        // Some cameras cut the VUI short. Decoders use what there is.
      }
    }
    String name = profile.name + "@" + (levelIdc == LEVEL_1B ? "1b" : Vui.levelName(levelIdc));
    format =
        new Format.Video(
            Codec.H264,
            width,
            height,
            frameRate,
            name,
            buffers(profile, level(levelIdc)),
            !framesOnly);
  }

  private static void skipScalingLists(Bits bits, int lists) throws MalformedException {
    for (int list = 0; list < lists; list++) {
      if (bits.flag()) {
        int scale = 8;
        for (int left = list < 6 ? 16 : 64; left > 0 && scale != 0; left--) {
          scale = (scale + bits.signed()) & 0xFF;
        }
      }
    }
  }

  private void readOrderCycle(Bits bits) throws MalformedException {
    orderDeltasAlwaysZero = bits.flag();
    offsetForNonReference = bits.signed();
    offsetForBottomField = bits.signed();
    cycleOffsets = new long[bits.unsigned(255) + 1];
    for (int i = 1; i < cycleOffsets.length; i++) {
      cycleOffsets[i] = cycleOffsets[i - 1] + bits.signed();
    }
  }

  /** E.1.1. */
  private void readVui(Bits bits) throws MalformedException {
    Vui.skipAppearance(bits);
    if (bits.flag()) {
      frameRate = Vui.frameRate(bits, 2);
      bits.skip(1);
    }
    boolean hasNalHrd = bits.flag();
    if (hasNalHrd) {
      nalHrd = readHrd(bits);
    }
    boolean hasVclHrd = bits.flag();
    if (hasVclHrd) {
      readHrd(bits);
    }
    lowDelay = (hasNalHrd || hasVclHrd) && bits.flag();
    hasPicStruct = bits.flag();
    if (bits.flag()) {
      bits.skip(1);
      bits.skipCodes(4); // limits on sizes and motion vectors
      int depth = bits.unsigned(DisplayOrder.DEEPEST);
      bits.skipCodes(1); // max_dec_frame_buffering
      reorderDepth = depth;
    }
  }

  /** E.1.2. Returns the last schedule. */
  private Vui.@Nullable Schedule readHrd(Bits bits) throws MalformedException {
    int more = bits.unsigned(31);
    int rateScale = bits.read(4);
    int sizeScale = bits.read(4);
    Vui.Schedule last;
    do {
      last = Vui.Schedule.read(bits, rateScale, sizeScale);
      bits.skip(1); // cbr_flag
    } while (more-- > 0);
    bits.skip(5);
    bitsBeforePicStruct = bits.read(5) + 1 + bits.read(5) + 1;
    bits.skip(5);
    return last;
  }

  private @Nullable VideoBuffers buffers(Profile profile, @Nullable Level level) {
    if (level == null) {
      return null;
    }
    long bitRate = nalHrd != null ? nalHrd.bitRate() : (long) profile.nalFactor * level.maxRate;
    return Vui.buffers(
        bitRate * 6 / 5, 1200L * level.maxRate, 1200L * level.maxSize, nalHrd, lowDelay);
  }

  private static Profile profile(int idc) throws MalformedException {
    return switch (idc) {
      case 66 -> new Profile("Baseline", 1200);
      case 77 -> new Profile("Main", 1200);
      case 88 -> new Profile("Extended", 1200);
      case 100 -> new Profile("High", 1500);
      case 110 -> new Profile("High 10", 3600);
      case 122 -> new Profile("High 4:2:2", 4800);
      case 244 -> new Profile("High 4:4:4", 4800);
      case 44 -> new Profile("CAVLC 4:4:4", 4800);
      case 83, 86 -> new Profile("Scalable", 1500);
      case 118, 128 -> new Profile("Multiview", 1500);
      default -> throw new MalformedException();
    };
  }

  private static @Nullable Level level(int idc) {
    return switch (idc) {
      case 10 -> new Level(64, 175);
      case LEVEL_1B -> new Level(128, 350);
      case 11 -> new Level(192, 500);
      case 12 -> new Level(384, 1000);
      case 13 -> new Level(768, 2000);
      case 20 -> new Level(2000, 2000);
      case 21, 22 -> new Level(4000, 4000);
      case 30 -> new Level(10_000, 10_000);
      case 31 -> new Level(14_000, 14_000);
      case 32 -> new Level(20_000, 20_000);
      case 40 -> new Level(20_000, 25_000);
      case 41, 42 -> new Level(50_000, 62_500);
      case 50 -> new Level(135_000, 135_000);
      case 51, 52, 60 -> new Level(240_000, 240_000);
      case 61 -> new Level(480_000, 480_000);
      case 62 -> new Level(800_000, 800_000);
      default -> null;
    };
  }
}
