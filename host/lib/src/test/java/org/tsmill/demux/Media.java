package org.tsmill.demux;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Frames with true headers and numbered filler, so that each can be told from the others. */
final class Media {
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;
  static final int DATA = 0x102;
  static final int PMT = 0x1000;

  /** Values of frame_rate_code. */
  static final int FPS_23_976 = 1;

  static final int FPS_24 = 2;
  static final int FPS_25 = 3;

  static final int I = 1;
  static final int P = 2;
  static final int B = 3;

  static final byte[] OPEN_GROUP = hex("000001B8 00080000");
  static final byte[] CLOSED_GROUP = hex("000001B8 00080040");

  private Media() {}

  /** An MPEG-2 sequence header and its extension. */
  static byte[] sequence(int rateCode) {
    return hex("000001B3 0B0090 1" + rateCode + " FFFFE018 000001B5 148A00010000");
  }

  static byte[] picture(int type, int number, int size) {
    byte[] header = hex("00000100 0007FFF880 000001B5 8FFFF34180 00000101");
    header[5] |= (byte) (type << 3);
    return join(header, filler(number, size - header.length));
  }

  static byte[] h264(int number, int size) {
    return join(hex("0000000109F0 0000000141"), filler(number, size - 11));
  }

  /** 1024 samples at 44.1 kHz, in 100 bytes. */
  static byte[] aac(int number) {
    return join(hex("FFF150800C9FFC"), filler(number, 93));
  }

  static byte[] mp2(int number) {
    return join(hex("FFFD44C0"), filler(number, 188));
  }

  static byte[] mp3(int number) {
    return join(hex("FFFB54C0"), filler(number, 188));
  }

  /** The frames with these numbers, back to back. */
  static byte[] frames(int from, int to, IntFunction<byte[]> frame) {
    return join(IntStream.range(from, to).mapToObj(frame).toArray(byte[][]::new));
  }
}
