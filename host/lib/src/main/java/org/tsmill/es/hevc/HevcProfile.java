package org.tsmill.es.hevc;

import static org.tsmill.es.frame.MalformedException.require;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.nal.Vui;

/** HEVC's profile_tier_level (7.3.3), and the limits that follow from it (annex A). */
record HevcProfile(int profile, boolean highTier, int level) {
  private static final int PROFILE_BITS = 88;

  static HevcProfile read(Bits bits, int subLayers) throws MalformedException {
    require(bits.read(2) == 0); // general_profile_space
    boolean highTier = bits.flag();
    int profile = bits.read(5);
    bits.skip(PROFILE_BITS - 8);
    int level = bits.read(8);
    if (subLayers > 1) {
      int subLayerBits = 0;
      for (int i = 0; i < 8; i++) {
        int present = (bits.flag() ? PROFILE_BITS : 0) + (bits.flag() ? 8 : 0);
        subLayerBits += i < subLayers - 1 ? present : 0;
      }
      bits.skip(subLayerBits);
    }
    return new HevcProfile(profile, highTier, level);
  }

  String name() {
    String name =
        switch (profile) {
          case 1 -> "Main";
          case 2 -> "Main 10";
          case 3 -> "Main Still Picture";
          case 4 -> "Range Extensions";
          default -> "Profile " + profile;
        };
    return name + "@" + Vui.levelName(level / 3) + (highTier ? " High tier" : "");
  }

  @Nullable VideoBuffers buffers(
      int chromaFormat, int bitDepth, Vui.@Nullable Schedule hrd, boolean lowDelay) {
    long maxRate = maxRate();
    if (maxRate == 0) {
      return null;
    }
    long vclFactor = vclFactor(chromaFormat, bitDepth);
    long nalFactor = vclFactor * 11 / 10;
    long bitRate = hrd != null ? hrd.bitRate() : vclFactor * maxRate;
    long maxSize = level == 30 ? 350 : maxRate;
    // Split, because the largest rate that can be declared would overflow the product.
    long transportRate =
        bitRate / vclFactor * nalFactor + bitRate % vclFactor * nalFactor / vclFactor;
    return Vui.buffers(transportRate, nalFactor * maxRate, nalFactor * maxSize, hrd, lowDelay);
  }

  /** CpbVclFactor of the least profile that holds these samples. */
  private static int vclFactor(int chromaFormat, int bitDepth) {
    return switch (chromaFormat) {
      case 3 -> bitDepth <= 8 ? 2000 : bitDepth <= 10 ? 2500 : 3000;
      case 2 -> bitDepth <= 10 ? 1667 : 2000;
      default -> bitDepth <= 10 ? 1000 : 1500;
    };
  }

  /** MaxBR, or 0 for an unknown level. */
  private int maxRate() {
    return switch (level) {
      case 30 -> 128;
      case 60 -> 1500;
      case 63 -> 3000;
      case 90 -> 6000;
      case 93 -> 10_000;
      case 120 -> highTier ? 30_000 : 12_000;
      case 123 -> highTier ? 50_000 : 20_000;
      case 150 -> highTier ? 100_000 : 25_000;
      case 153 -> highTier ? 160_000 : 40_000;
      case 156, 180 -> highTier ? 240_000 : 60_000;
      case 183 -> highTier ? 480_000 : 120_000;
      case 186 -> highTier ? 800_000 : 240_000;
      default -> 0;
    };
  }
}
