package org.tsmill.demux;

import org.jspecify.annotations.Nullable;
import org.tsmill.es.Codec;
import org.tsmill.ts.BigEndian;

/**
 * Tells a codec from the first bytes of a PES packet's data, cheaply enough to ask of every one.
 * Video is told beyond doubt. An audio sync word also turns up by chance.
 */
final class Opening {
  private static final int LEAST_SIZE = 9;
  private static final int EXTENSION_REACH = 16;
  private static final int DIRAC_PREFIX = 0x42424344;

  private Opening() {}

  /** Null if the bytes open like no codec, or like several. */
  static @Nullable Codec of(byte[] bytes, int offset, int length) {
    if (length < LEAST_SIZE) {
      return null;
    }
    int first = (int) BigEndian.get(bytes, offset, 4);
    if (first == 1 || first >>> 8 == 1) {
      int code = offset + (first == 1 ? 4 : 3);
      return bytes[code] == 0 && hasExtension(bytes, code, offset + length)
          ? Codec.MPEG2_VIDEO
          : ofStartCode((int) BigEndian.get(bytes, code, 4));
    }
    if (first == DIRAC_PREFIX) {
      return BigEndian.u8(bytes, offset + 5) == 0 ? Codec.DIRAC : null; // A unit below 16 MB.
    }
    return ofSyncWord(first, BigEndian.u8(bytes, offset + 5) >> 3);
  }

  private static @Nullable Codec ofStartCode(int next) {
    int code = next >>> 24;
    if ((next & 0xFF1FFFFF) == 0x09100000) { // A delimiter, then the next start code.
      return Codec.H264;
    }
    if ((next & 0xFFF81FFF) == 0x46001000 || (next & 0xFFFFFFF0) == 0x40010C00) { // Or a VPS.
      return Codec.HEVC;
    }
    return code == 0xB3 || code == 0xB8 ? Codec.MPEG2_VIDEO : null; // A sequence or group header.
  }

  /** An MPEG-2 picture header could pass for an HEVC slice, but for the extension after it. */
  private static boolean hasExtension(byte[] bytes, int code, int end) {
    for (int at = code + 1; at + 4 <= Math.min(end, code + EXTENSION_REACH); at++) {
      if (BigEndian.get(bytes, at, 4) == 0x1B5) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Codec ofSyncWord(int first, int bsid) {
    if (first >>> 16 == 0x0B77) {
      return bsid <= 10 ? Codec.AC3 : bsid <= 16 ? Codec.EAC3 : null;
    }
    if (first >>> 21 == 0x2B7) {
      return Codec.AAC_LATM;
    }
    if (first >>> 21 != 0x7FF) {
      return null;
    }
    int layer = (first >> 17) & 3;
    return layer == 0 ? Codec.AAC_ADTS : layer == 1 ? Codec.MP3 : Codec.MP2;
  }
}
