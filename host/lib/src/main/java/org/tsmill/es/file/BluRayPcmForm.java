package org.tsmill.es.file;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Blu-ray's LPCM: big-endian samples, in an order of its own, and padded to an even number of
 * channels.
 */
public final class BluRayPcmForm extends WavForm {
  private static final int[] RATES = {0, 48_000, 0, 0, 96_000, 192_000};

  /** By channel_assignment: WAV's channel mask, and where each of its channels lies in a group. */
  private static final int[] SPEAKERS = {
    0, 0x4, 0, 0x3, 0x7, 0x103, 0x107, 0x603, 0x607, 0x60F, 0x637, 0x63F
  };

  private static final String[] ORDERS = {
    "", "0", "", "01", "012", "012", "0123", "0123", "01234", "012534", "0124536", "01274536"
  };

  @Override
  @Nullable Samples describe(int fields) {
    int layout = fields >> 12;
    int rate = fields >> 8 & 0xF;
    int depth = fields >> 6 & 3;
    return layout >= SPEAKERS.length
            || SPEAKERS[layout] == 0
            || rate >= RATES.length
            || RATES[rate] == 0
            || depth == 0
        ? null
        : new Samples(RATES[rate], ORDERS[layout].length(), SPEAKERS[layout], 12 + 4 * depth);
  }

  @Override
  int unpack(int fields, Samples format, byte[] data, int from, int to, ByteBuffer out) {
    String order = ORDERS[fields >> 12];
    int bytes = format.bytes();
    int group = (format.channels() + 1) / 2 * 2 * bytes;
    int at = from;
    for (; at + group <= to; at += group) {
      for (int channel = 0; channel < order.length(); channel++) {
        for (int i = bytes - 1; i >= 0; i--) {
          out.put(data[at + (order.charAt(channel) - '0') * bytes + i]);
        }
      }
    }
    return at - from;
  }
}
