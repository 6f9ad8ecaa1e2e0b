package org.tsmill.testing;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Frames with true headers and numbered filler, so that each can be told from the others. */
public final class Media {
  /** Values of frame_rate_code. */
  public static final int FPS_23_976 = 1;

  public static final int FPS_24 = 2;
  public static final int FPS_25 = 3;
  public static final int FPS_29_97 = 4;

  /** Values of sampling_frequency_index. */
  public static final int KHZ_48 = 3;

  public static final int KHZ_44_1 = 4;

  public static final int I = 1;
  public static final int P = 2;
  public static final int B = 3;

  public static final byte[] OPEN_GROUP = hex("000001B8 00080000");
  public static final byte[] CLOSED_GROUP = hex("000001B8 00080040");

  /** 192 kbit/s at 48 kHz: 576 bytes that last 24 ms. */
  public static final byte[] LAYER_II_FRAME = join(hex("FFFDA404"), filler(1, 572));

  private Media() {}

  /** An MPEG-2 sequence header and its extension. */
  public static byte[] sequence(int rateCode) {
    return hex("000001B3 0B0090 1" + rateCode + " FFFFE018 000001B5 148A00010000");
  }

  public static byte[] picture(int type, int number, int size) {
    byte[] header = hex("00000100 0007FFF880 000001B5 8FFFF34180 00000101");
    header[5] |= (byte) (type << 3);
    return join(header, filler(number, size - header.length));
  }

  /**
   * An I picture behind its sequence header: Main Profile at Main Level, 720x576 at 25 Hz, with the
   * largest VBV buffer.
   */
  public static byte[] intra(int size) {
    byte[] headers =
        hex(
            "000001B3 2D0240 23 249F2380 000001B5 148200010000"
                + "00000100 000FFFF8 000001B5 8FFFF34180 00000101");
    return join(headers, filler(size, size - headers.length));
  }

  public static byte[] h264(int number, int size) {
    return join(hex("0000000109F0 0000000141"), filler(number, size - 11));
  }

  /** 1024 samples at 44.1 kHz, in 100 bytes. */
  public static byte[] aac(int number) {
    return join(hex("FFF150800C9FFC"), filler(number, 93));
  }

  public static byte[] mp2(int number) {
    return join(hex("FFFD44C0"), filler(number, 188));
  }

  public static byte[] mp3(int number) {
    return join(hex("FFFB54C0"), filler(number, 188));
  }

  /** The frames with these numbers, back to back. */
  public static byte[] frames(int from, int to, IntFunction<byte[]> frame) {
    return join(IntStream.range(from, to).mapToObj(frame).toArray(byte[][]::new));
  }
}
