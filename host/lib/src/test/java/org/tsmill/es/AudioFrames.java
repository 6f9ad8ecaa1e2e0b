package org.tsmill.es;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.util.Arrays;
import java.util.Collections;

/** Audio frames and tags with true headers and no decodable sound. */
final class AudioFrames {
  private AudioFrames() {}

  /** Rate index 3 is 48 kHz and 4 is 44.1 kHz. */
  static byte[] adts(int rateIndex, int configuration, int blocks, byte[] body) {
    BitWriter bits = new BitWriter().put(16, 0xFFF1).put(2, 1).put(4, rateIndex);
    bits.put(4, configuration).put(4, 0).put(13, 7 + body.length).put(11, -1).put(2, blocks - 1);
    return join(bits.bytes(), body);
  }

  /** 100 bytes of stereo at 48 kHz. */
  static byte[] adts() {
    return adts(3, 2, 1, filler(1, 93));
  }

  /** A program_config_element of one single and two paired channels, and a low-frequency one. */
  static BitWriter program(BitWriter bits) {
    bits.put(10, 0).put(4, 2).put(4, 0).put(4, 1).put(2, 1).put(7, 0).put(5, 0x10).put(2, 0);
    // The last bits are the alignment and the length of no comment.
    return bits.put(5, 0).put(5, 0x10).put(5, 0x11).put(4, 0).put(16, 0);
  }

  static byte[] loas(BitWriter muxElement) {
    byte[] body = join(muxElement.bytes(), filler(2, 30));
    return join(new BitWriter().put(11, 0x2B7).put(13, body.length).bytes(), body);
  }

  /** A LATM frame's start, up to its AudioSpecificConfig. */
  static BitWriter muxConfig(int subFrames) {
    return new BitWriter().put(3, 1).put(6, subFrames - 1).put(7, 0);
  }

  /** 64 bytes at 48 kHz, of coding mode 3/2 with a low-frequency channel unless dependent. */
  static byte[] eac3(boolean dependent, int substream, int blocksCode) {
    BitWriter bits = new BitWriter().put(16, 0x0B77).put(2, dependent ? 1 : 0).put(3, substream);
    bits.put(11, 31).put(2, 0).put(2, blocksCode).put(4, dependent ? 4 : 15).put(5, 16).put(6, 0);
    // A dependent substream adds the pair of rear surround channels.
    return Arrays.copyOf(bits.put(1, 1).put(16, 0x0200).bytes(), 64);
  }

  /** 32 kbit/s of stereo at 48 kHz. */
  static byte[] ac3() {
    return Arrays.copyOf(hex("0B77 0000 00 40 40"), 128);
  }

  static byte[] mpeg(String header, int length) {
    return join(hex(header), filler(3, length - 4));
  }

  static byte[] id3v2(byte[] body) {
    BitWriter bits = new BitWriter().put(48, 0x494433040000L);
    for (int shift = 21; shift >= 0; shift -= 7) {
      bits.put(8, body.length >> shift & 0x7F);
    }
    return join(bits.bytes(), body);
  }

  static byte[] times(int count, byte[]... parts) {
    return join(Collections.nCopies(count, join(parts)).toArray(byte[][]::new));
  }
}
