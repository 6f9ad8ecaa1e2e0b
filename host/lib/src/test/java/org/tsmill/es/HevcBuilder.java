package org.tsmill.es;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;

/** Writes HEVC with two sub-layers, true headers and no decodable picture data. */
final class HevcBuilder {
  static final int TRAIL_N = 0;
  static final int TRAIL_R = 1;
  static final int RADL_N = 6;
  static final int RASL_N = 8;
  static final int IDR = 19;
  static final int CRA = 21;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** The VPS gives 50 pictures a second and a VUI 30, with a NAL HRD of 6.4 Mbit/s and 3.2 Mbit. */
  HevcBuilder(boolean vui, boolean fields) {
    BitWriter vps = profile(header(32, 0).put(4, 0).put(8, 0xC0).put(4, 2).put(16, 0xFFFF));
    vps.put(1, 0).ue(4, 2, 0).put(6, 0).ue(0).put(1, 1).put(32, 1).put(32, 50).put(1, 0).ue(0);
    BitWriter sps = profile(header(33, 0).put(4, 0).put(4, 2));
    sps.ue(0, 1, 1920, 1088).put(1, 1).ue(0, 0, 0, 4).ue(0, 0, 0); // Counts wrap at 16.
    sps.put(1, 1).ue(2, 0, 0, 4, 2, 0).ue(0, 3, 0, 3, 0, 0);
    sps.put(2, 3).put(1, 1).ue(new long[16]); // One scaling list is given, and 19 are predicted.
    IntStream.range(0, 19).forEach(i -> sps.put(1, 0).ue(0));
    sps.put(3, 1).put(8, 0x77).ue(0, 0).put(1, 0); // PCM
    sps.ue(3).ue(2, 1).ue(0).put(1, 1).ue(1).put(1, 1).ue(0).put(1, 1); // -1, -3, +1
    sps.put(2, 3).ue(0).put(4, 0xF); // Less 1: -1, -2, -4, as 0 falls out.
    sps.put(2, 2).ue(1).put(1, 1).put(2, 0).put(2, 1).put(1, 1);
    sps.put(1, 1).ue(1).put(5, 3).put(2, 3).flag(vui);
    if (vui) {
      sps.put(5, 0).flag(fields).put(2, 2).put(1, 1).put(32, 1).put(32, 30).put(2, 1);
      sps.put(3, 6).put(8, 0).put(15, 0);
      for (long scale : new long[] {50_000, 100_000}) {
        sps.put(1, 1).ue(0, 0).ue(scale - 1, 2 * scale - 1).put(1, 0).ue(999, 999).put(1, 0);
      }
      sps.put(1, 0);
    }
    raw(vps.put(1, 0).nal()).raw(sps.put(1, 0).nal());
    raw(header(34, 0).ue(0, 0).put(2, 1).put(3, 2).put(16, 0x5555).nal());
  }

  private static BitWriter header(int type, int temporalId) {
    return new BitWriter().put(7, type).put(9, temporalId + 1);
  }

  /** Main, level 4.1, with a profile and a level for the lower sub-layer. */
  private static BitWriter profile(BitWriter bits) {
    return bits.put(8, 1).put(80, 0).put(8, 123).put(16, 0xC000).put(88, 1).put(8, 120);
  }

  HevcBuilder raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  /** Pictures of two slices each. Those of type TRAIL_N are in the upper sub-layer. */
  HevcBuilder pictures(int type, int... counts) {
    int temporalId = type == TRAIL_N ? 1 : 0;
    for (int count : counts) {
      BitWriter bits = header(type, temporalId).put(1, 1).put(type >= 16 ? 1 : 0, 0);
      raw(bits.ue(0).put(2, 0).ue(1).put(1, 1).put(type == IDR ? 0 : 4, count).put(32, -1).nal());
      raw(header(type, temporalId).put(32, 0x55555555).nal());
    }
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
