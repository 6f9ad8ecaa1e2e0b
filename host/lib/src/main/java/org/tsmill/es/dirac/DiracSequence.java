package org.tsmill.es.dirac;

import static org.tsmill.es.frame.MalformedException.require;

import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;

/** A Dirac or VC-2 sequence header (SMPTE ST 2042-1, 11). */
record DiracSequence(Format format, boolean picturesAreFields, boolean hasFragments) {
  /** Width, height and frame rate index of each base video format. */
  private static final int[][] BASE_FORMATS = {
    {640, 480, 1},
    {176, 120, 9},
    {176, 144, 10},
    {352, 240, 9},
    {352, 288, 10},
    {704, 480, 9},
    {704, 576, 10},
    {720, 480, 4},
    {720, 576, 3},
    {1280, 720, 7},
    {1280, 720, 6},
    {1920, 1080, 4},
    {1920, 1080, 3},
    {1920, 1080, 7},
    {1920, 1080, 6},
    {2048, 1080, 2},
    {4096, 2160, 2},
    {3840, 2160, 7},
    {3840, 2160, 6},
    {7680, 4320, 7},
    {7680, 4320, 6},
    {1920, 1080, 1},
    {720, 486, 4}
  };

  /** From index 1. */
  private static final int[][] FRAME_RATES = {
    {24000, 1001}, {24, 1}, {25, 1}, {30000, 1001}, {30, 1}, {50, 1}, {60000, 1001}, {60, 1},
    {15000, 1001}, {25, 2}, {48, 1}, {48000, 1001}, {96, 1}, {100, 1}, {120000, 1001}, {120, 1}
  };

  static DiracSequence read(Bits bits) throws MalformedException {
    int majorVersion = bits.interleaved();
    skip(bits, 1);
    int profile = bits.interleaved();
    int level = bits.interleaved();
    int baseIndex = bits.interleaved();
    require(baseIndex < BASE_FORMATS.length);
    int[] base = BASE_FORMATS[baseIndex];
    boolean ownSize = bits.flag();
    int width = ownSize ? bits.interleaved() : base[0];
    int height = ownSize ? bits.interleaved() : base[1];
    require(width > 0 && height > 0);
    skip(bits, bits.flag() ? 1 : 0); // chroma format
    skip(bits, bits.flag() ? 1 : 0); // source sampling
    FrameRate rate = frameRate(bits, bits.flag() ? bits.interleaved() : base[2]);
    skip(bits, hasCustomValues(bits) ? 2 : 0); // aspect ratio
    skip(bits, bits.flag() ? 4 : 0); // clean area
    skip(bits, hasCustomValues(bits) ? 4 : 0); // signal range
    for (int left = hasCustomValues(bits) ? 3 : 0; left > 0; left--) { // colour
      skip(bits, bits.flag() ? 1 : 0);
    }
    int codingMode = bits.interleaved();
    require(codingMode <= 1);
    String name = profileName(profile) + "@" + level;
    return new DiracSequence(
        new Format.Video(Codec.DIRAC, width, height, rate, name, null, codingMode == 1),
        codingMode == 1,
        majorVersion >= 3);
  }

  private static @Nullable FrameRate frameRate(Bits bits, int index) throws MalformedException {
    if (index > FRAME_RATES.length) {
      return null;
    }
    int[] rate =
        index > 0 ? FRAME_RATES[index - 1] : new int[] {bits.interleaved(), bits.interleaved()};
    return rate[0] == 0 || rate[1] == 0 ? null : new FrameRate(rate[0], rate[1]);
  }

  private static boolean hasCustomValues(Bits bits) throws MalformedException {
    return bits.flag() && bits.interleaved() == 0;
  }

  private static void skip(Bits bits, int integers) throws MalformedException {
    for (int i = 0; i < integers; i++) {
      bits.interleaved();
    }
  }

  private static String profileName(int profile) {
    return switch (profile) {
      case 0 -> "Low Delay";
      case 1 -> "Simple";
      case 2 -> "Main Intra";
      case 3 -> "High Quality";
      case 8 -> "Main";
      default -> "Profile " + profile;
    };
  }
}
