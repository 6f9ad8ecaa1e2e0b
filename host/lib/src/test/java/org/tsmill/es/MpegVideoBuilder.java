package org.tsmill.es;

import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayOutputStream;

/** Writes MPEG-2 video with true headers and no decodable picture data. */
final class MpegVideoBuilder {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Declares 6 Mbit/s and a buffer of 100 units. */
  MpegVideoBuilder sequence(
      int rateCode, int profileAndLevel, boolean progressive, boolean lowDelay) {
    BitWriter header = new BitWriter().put(12, 720).put(12, 480).put(4, 2).put(4, rateCode);
    unit(0xB3, header.put(18, 15_000).put(1, 1).put(10, 100).put(3, 0));
    BitWriter extension = new BitWriter().put(4, 1).put(8, profileAndLevel).flag(progressive);
    return unit(0xB5, extension.put(2, 1).put(17, 1).put(8, 0).flag(lowDelay).put(7, 0));
  }

  /** Main profile at main level, interlaced, 25 frames a second. */
  MpegVideoBuilder sequence() {
    return sequence(3, 0x48, false, false);
  }

  MpegVideoBuilder group(boolean closed) {
    return unit(0xB8, new BitWriter().put(25, 1 << 12).flag(closed).put(1, 0));
  }

  /**
   * Words such as "Itr P B^ B_": the type, then t for top_field_first, r for repeat_first_field, ^
   * for a top and _ for a bottom field.
   */
  MpegVideoBuilder pictures(String words) {
    for (String word : words.split(" ", -1)) {
      unit(0x00, new BitWriter().put(10, 0).put(3, " IPB".indexOf(word.charAt(0))).put(19, -1));
      int structure = word.contains("^") ? 1 : word.contains("_") ? 2 : 3;
      BitWriter coding = new BitWriter().put(4, 8).put(16, -1).put(2, 0).put(2, structure);
      unit(0xB5, coding.flag(word.contains("t")).put(5, 0).flag(word.contains("r")).put(2, 3));
      unit(0x01, new BitWriter().put(64, -1)).unit(0x02, new BitWriter().put(64, -1));
    }
    return this;
  }

  MpegVideoBuilder unit(int code, BitWriter bits) {
    out.writeBytes(join(new byte[] {0, 0, 1, (byte) code}, bits.bytes()));
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
