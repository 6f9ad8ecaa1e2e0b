package org.tsmill.es.audio;

import java.util.List;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Traits;

/** AAC in ADTS frames (ISO/IEC 14496-3, 1.A.2.2). */
public final class AdtsSyntax implements AudioSyntax {
  /** By samplingFrequencyIndex. */
  static final List<Integer> SAMPLE_RATES =
      List.of(
          96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350);

  private static final int HEADER = 7;
  private static final int PROGRAM_CONFIG_ELEMENT = 5;

  /** For channel configuration 0, where only some frames may say. */
  private AacChannels programChannels = AacChannels.STEREO;

  @Override
  public int headerSize() {
    return HEADER;
  }

  @Override
  public int frameLength(byte[] data, int at) {
    if ((Bytes.bigEndian(data, at, 2) & 0xFFF6) != 0xFFF0
        || rateIndex(data, at) >= SAMPLE_RATES.size()) {
      return 0;
    }
    int length = Bytes.bigEndian(data, at + 3, 3) >> 5 & 0x1FFF;
    return length > HEADER ? length : 0;
  }

  @Override
  public int signature(byte[] data, int at) {
    return Bytes.bigEndian(data, at + 2, 2) & 0xFDC0; // profile, rate, channels
  }

  @Override
  public Traits read(byte[] data, int at, int length) throws MalformedException {
    int configuration = Bytes.bigEndian(data, at + 2, 2) >> 6 & 7;
    int blocks = (data[at + 6] & 3) + 1;
    if (configuration == 0) {
      // With protection, the header goes on with the later blocks' positions and a CRC.
      boolean protection = (data[at + 1] & 1) == 0;
      readProgram(Bits.of(data, at + HEADER + (protection ? 2 * blocks : 0), at + length));
    }
    AacChannels channels = configuration == 0 ? programChannels : AacChannels.of(configuration);
    Format format = channels.format(Codec.AAC_ADTS, SAMPLE_RATES.get(rateIndex(data, at)));
    return Traits.ofAudio(format, 1024 * blocks, true);
  }

  private void readProgram(Bits bits) {
    try {
      if (bits.read(3) == PROGRAM_CONFIG_ELEMENT) {
        programChannels = AacChannels.read(bits);
      }
    } catch (MalformedException e) {
      // The frame's length and duration are known all the same.
    }
  }

  private static int rateIndex(byte[] data, int at) {
    return data[at + 2] >> 2 & 0xF;
  }
}
