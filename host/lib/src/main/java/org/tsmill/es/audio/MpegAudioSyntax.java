package org.tsmill.es.audio;

import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.Traits;

/** MPEG-1, MPEG-2 and MPEG-2.5 audio, layers I to III (ISO/IEC 11172-3, 2.4.1.3). */
public final class MpegAudioSyntax implements AudioSyntax {
  private static final int HEADER = 4;
  private static final int[] SAMPLE_RATES = {44100, 48000, 32000};

  /** In kbit/s, by layer and bitrate_index. */
  private static final int[][] MPEG1_RATES = {
    {0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
    {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
    {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}
  };

  private static final int[][] MPEG2_RATES = {
    {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
    {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
  };

  private record Header(int bits) {
    static Header at(byte[] data, int at) {
      return new Header(Bytes.bigEndian(data, at, HEADER));
    }

    boolean isValid() {
      return bits >>> 21 == 0x7FF
          && version() != 1
          && layer() != 4
          && bitRateIndex() != 15
          && (bits >> 10 & 3) != 3;
    }

    /** 3 is MPEG-1, 2 is MPEG-2 and 0 is MPEG-2.5. */
    int version() {
      return bits >> 19 & 3;
    }

    boolean isMpeg1() {
      return version() == 3;
    }

    int layer() {
      return 4 - (bits >> 17 & 3);
    }

    int bitRateIndex() {
      return bits >> 12 & 0xF;
    }

    int sampleRate() {
      return SAMPLE_RATES[bits >> 10 & 3] >> Math.min(2, 3 - version());
    }

    int samples() {
      return layer() == 1 ? 384 : layer() == 3 && !isMpeg1() ? 576 : 1152;
    }

    int channels() {
      return (bits >> 6 & 3) == 3 ? 1 : 2;
    }

    int length() {
      int[] rates = isMpeg1() ? MPEG1_RATES[layer() - 1] : MPEG2_RATES[layer() == 1 ? 0 : 1];
      int slot = layer() == 1 ? 4 : 1;
      int slots = samples() / 8 / slot * 1000 * rates[bitRateIndex()] / sampleRate();
      return slot * (slots + (bits >> 9 & 1));
    }
  }

  @Override
  public int headerSize() {
    return HEADER;
  }

  @Override
  public int frameLength(byte[] data, int at) {
    Header header = Header.at(data, at);
    return header.isValid() && header.bitRateIndex() != 0 ? header.length() : 0;
  }

  @Override
  public int signature(byte[] data, int at) {
    return Header.at(data, at).bits & 0x001E0C00; // version, layer, sample rate
  }

  @Override
  public Traits read(byte[] data, int at, int length) {
    Header header = Header.at(data, at);
    Codec codec = header.layer() == 3 ? Codec.MP3 : Codec.MP2;
    Format format = new Format.Audio(codec, header.sampleRate(), header.channels(), false);
    return Traits.ofAudio(format, header.samples(), true);
  }

  /** Whether a layer III frame holds an encoder's Xing, Info or VBRI table in place of sound. */
  public static boolean isIndexFrame(byte[] frame) {
    Header header = Header.at(frame, 0);
    boolean mono = header.channels() == 1;
    int table = HEADER + (header.isMpeg1() ? (mono ? 17 : 32) : (mono ? 9 : 17));
    return Bytes.startsWith("Xing", frame, table, frame.length)
        || Bytes.startsWith("Info", frame, table, frame.length)
        || Bytes.startsWith("VBRI", frame, HEADER + 32, frame.length);
  }

  /** Whether the range starts with a header that gives no bit rate, and repeats it. */
  public static boolean isFreeFormat(byte[] data, int from, int to) {
    if (to - from < HEADER) {
      return false;
    }
    Header header = Header.at(data, from);
    return header.isValid()
        && header.bitRateIndex() == 0
        && Bytes.indexOf(header.bits >>> 8, data, from + HEADER, Math.min(to, from + 32768)) > 0;
  }
}
