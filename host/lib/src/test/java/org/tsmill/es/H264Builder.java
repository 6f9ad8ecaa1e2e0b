package org.tsmill.es;

import static org.tsmill.testing.Payloads.hex;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/** Writes H.264 with true headers and no decodable picture data. */
final class H264Builder {
  static final int FRAME = 0;
  static final int TOP = 1;
  static final int BOTTOM = 2;

  int orderType;
  boolean interlaced;
  boolean weighted;
  boolean hrd;
  int level = 30;
  long unitsInTick = 1;

  /** 0 leaves the VUI out. */
  long timeScale = 50;

  /** Below 0 leaves it undeclared. */
  int depth = -1;

  /** The next picture's. */
  int structure = FRAME;

  boolean resets;
  int slices = 1;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int nextFrameNum;
  private int frameNum;

  H264Builder with(Consumer<H264Builder> change) {
    change.accept(this);
    return this;
  }

  H264Builder raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  H264Builder parameterSets() {
    BitWriter sps = new BitWriter().put(8, 0x67).put(8, 100).put(8, 0).put(8, level);
    sps.ue(0, 1, 0, 0).put(1, 0);
    // Scaling lists: a full one, and one that ends early.
    sps.put(2, 3).ue(new long[16]).put(5, 0).put(1, 1).se(4).se(-12).put(1, 0);
    sps.ue(0, orderType);
    if (orderType == 0) {
      sps.ue(2); // Counts wrap at 64.
    } else if (orderType == 1) {
      sps.put(1, 0).se(-4).se(1).ue(2).se(6).se(6); // Each reference is 6 after the last.
    }
    sps.ue(4).put(1, 0).ue(44, interlaced ? 17 : 35).put(interlaced ? 3 : 2, 3).put(1, 0);
    sps.flag(timeScale > 0);
    if (timeScale > 0) {
      sps.put(4, 0).put(1, 1).put(32, unitsInTick).put(32, timeScale).put(1, 1).flag(hrd);
      if (hrd) { // The last schedule is 6.4 Mbit/s and 3.2 Mbit.
        sps.ue(1).put(8, 0).ue(999, 999).put(1, 0).ue(99_999, 199_999).put(1, 0);
        sps.put(5, 23).put(5, 10).put(5, 6).put(5, 0);
      }
      sps.put(hrd ? 2 : 1, 0).put(1, 1).flag(depth >= 0);
      if (depth >= 0) {
        sps.put(1, 1).ue(0, 0, 10, 10, depth, 4);
      }
    }
    BitWriter pps = new BitWriter().put(8, 0x68).ue(0, 0).put(2, 0).ue(0, 1, 0).flag(weighted);
    return raw(sps.nal()).raw(pps.put(2, 0).ue(0, 0, 0).put(3, 0).nal());
  }

  H264Builder picStruct(int value) {
    byte[] timing = new BitWriter().put(hrd ? 18 : 0, 0).put(4, value).put(4, 1).bytes();
    BitWriter sei = new BitWriter().put(8, 6).put(8, 1).put(8, timing.length);
    for (byte part : timing) {
      sei.put(8, part);
    }
    return raw(sei.nal());
  }

  H264Builder recoveryPoint() {
    return raw(hex("00000001 06 0601c4 80"));
  }

  /**
   * Words such as "D0 P6 b2". D is IDR; a small letter is no reference. The number is the order
   * count, or for order type 1 its delta. After it, ^ is a top and _ a bottom field.
   */
  H264Builder pictures(String words) {
    for (String word : words.split(" ", -1)) {
      structure = word.endsWith("^") ? TOP : word.endsWith("_") ? BOTTOM : FRAME;
      picture(word.charAt(0), Integer.parseInt(word.replaceAll("[^-0-9]", "")));
    }
    return this;
  }

  private void picture(char kind, int order) {
    boolean reference = Character.isUpperCase(kind);
    int type = "PBID".indexOf(Character.toUpperCase(kind));
    if (structure != BOTTOM) {
      frameNum = kind == 'D' ? 0 : nextFrameNum;
      nextFrameNum = resets ? 1 : frameNum + (reference ? 1 : 0);
    }
    for (int slice = 0; slice < slices; slice++) {
      BitWriter bits = new BitWriter().put(3, reference ? 2 : 0).put(5, kind == 'D' ? 5 : 1);
      bits.ue(45L * slice, Math.min(type, 2), 0).put(4, frameNum);
      if (interlaced) {
        bits.put(structure == FRAME ? 1 : 2, structure == FRAME ? 0 : structure + 1);
      }
      if (kind == 'D') {
        bits.ue(0);
      }
      if (orderType == 0) {
        bits.put(6, order);
      } else if (orderType == 1) {
        bits.se(order);
      }
      if (type == 1) {
        bits.put(4, 8);
      } else if (type == 0) {
        bits.put(2, 1).ue(0, 1, 3); // One list modification.
        if (weighted) {
          bits.ue(5, 5).put(1, 1).ue(7, 8).put(1, 1).ue(1, 2, 3, 4).put(2, 0);
        }
      }
      if (kind == 'D') {
        bits.put(2, 0);
      } else if (reference) {
        bits.put(1, 1).ue(3, 5, 5, 1, 5).ue(resets ? new long[] {5, 0} : new long[] {0});
      }
      raw(bits.put(64, 0x5555555555555555L).nal());
    }
    resets = false;
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
