package org.tsmill.es.file;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;

/** SMPTE 302M: each sample from its lowest bit on, and then the four status bits of AES3. */
public final class Aes3Form extends WavForm {
  private static final int STATUS_BITS = 4;

  @Override
  @Nullable Samples describe(int fields) {
    int depth = fields >> 4 & 3;
    return depth == 3 ? null : new Samples(48_000, 2 + 2 * (fields >> 14), 0, 16 + 4 * depth);
  }

  @Override
  int unpack(int fields, Samples format, byte[] data, int from, int to, ByteBuffer out) {
    int width = format.bits() + STATUS_BITS;
    int pairSize = 2 * width / 8;
    int size = to - from - (to - from) % (pairSize * format.channels() / 2);
    for (int at = from; at < from + size; at += pairSize) {
      long pair = Long.reverse(BigEndian.get(data, at, pairSize)) >>> (Long.SIZE - 2 * width);
      put(pair, format, out);
      put(pair >> width, format, out);
    }
    return size;
  }

  private static void put(long lowBits, Samples format, ByteBuffer out) {
    long sample = lowBits << (8 * format.bytes() - format.bits());
    for (int i = 0; i < format.bytes(); i++) {
      out.put((byte) (sample >> (8 * i)));
    }
  }
}
