package org.tsmill.es;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayOutputStream;

/** Writes Dirac and VC-2 with true headers and no decodable picture data. */
final class DiracBuilder {
  static final int INTRA = 0x0C;
  static final int INTER = 0x0A;
  static final int HIGH_QUALITY = 0xE8;

  /** Whether pictures and fragments give 0 as their next offset. */
  boolean openEnded;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int previous;

  /** Base format 8: 720 by 576 at 25 frames a second. */
  DiracBuilder sequence(int majorVersion, boolean fields) {
    BitWriter bits = new BitWriter().interleaved(majorVersion, 0, 3, 3, 8).put(8, 0);
    return unit(0x00, bits.interleaved(fields ? 1 : 0).bytes());
  }

  DiracBuilder pictures(int code, long... numbers) {
    for (long number : numbers) {
      unit(code, join(new BitWriter().put(32, number).bytes(), filler(number, 40)));
    }
    return this;
  }

  DiracBuilder fragments(int number) {
    for (int slices : new int[] {0, 2, 2}) {
      unit(0xEC, new BitWriter().put(32, number).put(16, 8).put(16, slices).put(64, -1).bytes());
    }
    return this;
  }

  DiracBuilder unit(int code, byte[] body) {
    int length = 13 + body.length;
    boolean noOffset = code == 0x10 || (openEnded && (code & 8) != 0);
    BitWriter header = new BitWriter().put(32, 0x42424344).put(8, code);
    out.writeBytes(join(header.put(32, noOffset ? 0 : length).put(32, previous).bytes(), body));
    previous = length;
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
