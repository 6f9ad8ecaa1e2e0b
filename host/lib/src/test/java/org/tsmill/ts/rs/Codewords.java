package org.tsmill.ts.rs;

import com.google.zxing.common.reedsolomon.GenericGF;
import com.google.zxing.common.reedsolomon.ReedSolomonDecoder;
import com.google.zxing.common.reedsolomon.ReedSolomonEncoder;
import com.google.zxing.common.reedsolomon.ReedSolomonException;
import java.util.Random;
import java.util.stream.IntStream;

/** Packets with parity by ZXing, whose code for QR symbols has DVB's field and roots. */
public final class Codewords {
  private static final GenericGF FIELD = GenericGF.QR_CODE_FIELD_256;

  private Codewords() {}

  /** So many packets of noise, without transport_error_indicator. */
  public static byte[] random(Random random, int count) {
    ReedSolomonEncoder encoder = new ReedSolomonEncoder(FIELD);
    byte[] stream = new byte[204 * count];
    for (int at = 0; at < stream.length; at += 204) {
      int[] word = random.ints(204, 0, 256).toArray();
      word[0] = 0x47;
      word[1] &= 0x7F;
      encoder.encode(word, 16);
      for (int i = 0; i < 204; i++) {
        stream[at + i] = (byte) word[i];
      }
    }
    return stream;
  }

  /** Changes {@code count} of the bytes from {@code from} up to {@code to}. */
  public static void damage(Random random, byte[] bytes, int from, int to, int count) {
    for (int at : random.ints(from, to).distinct().limit(count).toArray()) {
      bytes[at] ^= (byte) (1 + random.nextInt(255));
    }
  }

  static boolean decodes(byte[] packet) {
    try {
      int[] word = IntStream.range(0, 204).map(i -> packet[i] & 0xFF).toArray();
      new ReedSolomonDecoder(FIELD).decode(word, 16);
      return true;
    } catch (ReedSolomonException e) {
      return false;
    }
  }
}
