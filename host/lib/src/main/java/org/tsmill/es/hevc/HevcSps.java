package org.tsmill.es.hevc;

import static org.tsmill.es.frame.MalformedException.require;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.nal.Vui;

/** An HEVC sequence parameter set (7.3.2.2), as far as framing and timing need it. */
final class HevcSps {
  static final int MAX_ID = 15;
  private static final int MAX_SIDE = 32768;

  final int id;
  final boolean separateColourPlanes;
  final int orderLsbBits;
  final int reorderDepth;
  final Format format;
  boolean picturesAreFields;
  boolean hasPicStruct;

  private final int subLayers;
  private @Nullable FrameRate pictureRate;
  private Vui.@Nullable Schedule nalHrd;
  private boolean lowDelay;

  HevcSps(Bits bits, Map<Integer, HevcVps> videoSets) throws MalformedException {
    HevcVps vps = videoSets.get(bits.read(4));
    pictureRate = vps == null ? null : vps.pictureRate();
    subLayers = bits.read(3) + 1;
    bits.skip(1);
    HevcProfile profile = HevcProfile.read(bits, subLayers);
    id = bits.unsigned(MAX_ID);
    int chromaFormat = bits.unsigned(3);
    separateColourPlanes = chromaFormat == 3 && bits.flag();
    int width = bits.unsigned(MAX_SIDE);
    int height = bits.unsigned(MAX_SIDE);
    if (bits.flag()) {
      int cropX = chromaFormat == 1 || chromaFormat == 2 ? 2 : 1;
      width -= cropX * (bits.unsigned(width) + bits.unsigned(width));
      height -= (chromaFormat == 1 ? 2 : 1) * (bits.unsigned(height) + bits.unsigned(height));
    }
    require(width > 0 && height > 0);
    int bitDepth = 8 + Math.max(bits.unsigned(8), bits.unsigned(8));
    orderLsbBits = bits.unsigned(12) + 4;
    reorderDepth = readReorderDepth(bits, subLayers);
    skipCodingTools(bits);
    if (bits.flag()) {
      try {
        readVui(bits);
      } catch (MalformedException e) {
        // Early encoders wrote a draft of the VUI. Decoders use what they can read.
      }
    }
    FrameRate frameRate =
        picturesAreFields && pictureRate != null
            ? new FrameRate(pictureRate.numerator(), 2 * pictureRate.denominator())
            : pictureRate;
    VideoBuffers buffers = profile.buffers(chromaFormat, bitDepth, nalHrd, lowDelay);
    format =
        new Format.Video(
            Codec.HEVC, width, height, frameRate, profile.name(), buffers, picturesAreFields);
  }

  /** Reads the sub-layer ordering information, and returns the highest sub-layer's depth. */
  static int readReorderDepth(Bits bits, int subLayers) throws MalformedException {
    int depth = 0;
    for (int left = bits.flag() ? subLayers : 1; left > 0; left--) {
      bits.skipCodes(1);
      depth = bits.unsigned(DisplayOrder.DEEPEST);
      bits.skipCodes(1);
    }
    return depth;
  }

  private void skipCodingTools(Bits bits) throws MalformedException {
    bits.skipCodes(6); // block sizes
    if (bits.flag()) { // scaling_list_enabled_flag
      if (bits.flag()) {
        skipScalingLists(bits);
      }
    }
    bits.skip(2);
    if (bits.flag()) { // pcm_enabled_flag
      bits.skip(8);
      bits.skipCodes(2);
      bits.skip(1);
    }
    int[] deltas = {};
    int sets = bits.unsigned(64);
    for (int set = 0; set < sets; set++) {
      deltas = set > 0 && bits.flag() ? predictReferences(bits, deltas) : readReferences(bits);
    }
    if (bits.flag()) { // long_term_ref_pics_present_flag
      bits.skip(bits.unsigned(32) * (orderLsbBits + 1));
    }
    bits.skip(2);
  }

  /** 7.3.4. */
  private static void skipScalingLists(Bits bits) throws MalformedException {
    for (int size = 0; size < 4; size++) {
      for (int left = size == 3 ? 2 : 6; left > 0; left--) {
        int coefficients = (size == 0 ? 16 : 64) + (size > 1 ? 1 : 0);
        bits.skipCodes(bits.flag() ? coefficients : 1);
      }
    }
  }

  /** A short-term reference picture set (7.3.7), as order count deltas. */
  private static int[] readReferences(Bits bits) throws MalformedException {
    int earlier = bits.unsigned(DisplayOrder.DEEPEST);
    int[] deltas = new int[earlier + bits.unsigned(DisplayOrder.DEEPEST)];
    for (int i = 0; i < deltas.length; i++) {
      int step = bits.unsigned(32767) + 1;
      deltas[i] = (i == 0 || i == earlier ? 0 : deltas[i - 1]) + (i < earlier ? -step : step);
      bits.skip(1);
    }
    return deltas;
  }

  /** A set predicted from the one before (7.4.8). Its size decides the length of the next. */
  private static int[] predictReferences(Bits bits, int[] previous) throws MalformedException {
    int shift = (bits.flag() ? -1 : 1) * (bits.unsigned(32767) + 1);
    int[] deltas = new int[previous.length + 1];
    int count = 0;
    for (int i = 0; i <= previous.length; i++) {
      int delta = shift + (i < previous.length ? previous[i] : 0);
      boolean usedNow = bits.flag();
      if ((usedNow || bits.flag()) && delta != 0) {
        deltas[count++] = delta;
      }
    }
    // Earlier pictures come first, and each side is ordered from the nearest outwards.
    return Arrays.stream(deltas, 0, count)
        .boxed()
        .sorted((a, b) -> a < 0 && b < 0 ? b - a : a - b)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** E.2.1. */
  private void readVui(Bits bits) throws MalformedException {
    Vui.skipAppearance(bits);
    bits.skip(1);
    picturesAreFields = bits.flag();
    hasPicStruct = bits.flag();
    bits.skipCodes(bits.flag() ? 4 : 0); // default display window
    if (bits.flag()) {
      pictureRate = Vui.frameRate(bits, 1);
      bits.skipCodes(bits.flag() ? 1 : 0);
      if (bits.flag()) {
        readHrd(bits);
      }
    }
  }

  /** E.2.2. What stays is the last schedule of the highest sub-layer. */
  private void readHrd(Bits bits) throws MalformedException {
    boolean hasNal = bits.flag();
    boolean hasVcl = bits.flag();
    if (!hasNal && !hasVcl) {
      return;
    }
    boolean subPictures = bits.flag();
    bits.skip(subPictures ? 19 : 0);
    int rateScale = bits.read(4);
    int sizeScale = bits.read(4);
    bits.skip((subPictures ? 4 : 0) + 15);
    for (int layer = 0; layer < subLayers; layer++) {
      boolean alwaysFixedRate = bits.flag();
      boolean fixedRate = alwaysFixedRate || bits.flag();
      bits.skipCodes(fixedRate ? 1 : 0);
      lowDelay = !fixedRate && bits.flag();
      int schedules = lowDelay ? 1 : bits.unsigned(31) + 1;
      for (int i = 0; i < (hasNal && hasVcl ? 2 : 1) * schedules; i++) {
        Vui.Schedule schedule = Vui.Schedule.read(bits, rateScale, sizeScale);
        bits.skipCodes(subPictures ? 2 : 0);
        bits.skip(1); // cbr_flag
        if (hasNal && i < schedules) {
          nalHrd = schedule;
        }
      }
    }
  }
}
