package org.tsmill.es.audio;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Preamble;
import org.tsmill.es.frame.Traits;
import org.tsmill.ts.BigEndian;

/** AAC in ADTS frames (ISO/IEC 14496-3, 1.A.2.2). */
public final class AdtsSyntax implements AudioSyntax {
  /** By samplingFrequencyIndex. */
  static final List<Integer> SAMPLE_RATES =
      List.of(
          96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350);

  private static final int HEADER = 7;
  private static final int PROGRAM_CONFIG_ELEMENT = 5;

  private static final int LONGEST_FRAME = 0x1FFF;

  /** For channel configuration 0, where only some frames have a program config element. */
  private AacChannels programChannels = AacChannels.UNKNOWN;

  /** What the others lack. */
  private Preamble lackingProgram = Preamble.NONE;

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
    int length = Bytes.bigEndian(data, at + 3, 3) >> 5 & LONGEST_FRAME;
    return length > HEADER ? length : 0;
  }

  @Override
  public int signature(byte[] data, int at) {
    return Bytes.bigEndian(data, at + 2, 2) & 0xFDC0; // profile, rate, channels
  }

  @Override
  public Traits read(byte[] data, int at, int length) throws MalformedException {
    int configuration = Bytes.bigEndian(data, at + 2, 2) >> 6 & 7;
    boolean whole =
        configuration != 0 || readProgram(data, at + headerLength(data, at), at + length);
    AacChannels channels = configuration == 0 ? programChannels : AacChannels.of(configuration);
    Format format = channels.format(Codec.AAC_ADTS, SAMPLE_RATES.get(rateIndex(data, at)));
    return new Traits(
        format,
        1024 * blocks(data, at),
        Traits.Access.RANDOM,
        DisplayOrder.AS_DECODED,
        whole ? Preamble.NONE : lackingProgram);
  }

  /** Returns whether the raw data starts with a program config element. */
  private boolean readProgram(byte[] data, int from, int to) {
    try {
      Bits bits = Bits.of(data, from, to);
      if (bits.read(3) != PROGRAM_CONFIG_ELEMENT) {
        return false;
      }
      AacChannels channels = AacChannels.read(bits);
      bits.align();
      bits.skip(8 * bits.read(8)); // comment
      byte[] element = Arrays.copyOfRange(data, from, bits.align());
      programChannels = channels;
      lackingProgram = new Preamble(new byte[0], frame -> withProgram(element, frame));
      return true;
    } catch (MalformedException e) {
      return false; // The frame's length and duration are known all the same.
    }
  }

  /**
   * The frame loses its CRC, which would no longer hold. One with a CRC for each block stays as it
   * is.
   */
  private static byte[] withProgram(byte[] element, byte[] frame) {
    int header = headerLength(frame, 0);
    int length = HEADER + element.length + frame.length - header;
    if (header > HEADER + 2 || header > frame.length || length > LONGEST_FRAME) {
      return frame;
    }
    byte[] whole =
        ByteBuffer.allocate(length)
            .put(frame, 0, HEADER)
            .put(element)
            .put(frame, header, frame.length - header)
            .array();
    whole[1] |= 1;
    BigEndian.put(
        whole, 3, 3, (Bytes.bigEndian(whole, 3, 3) & ~(LONGEST_FRAME << 5)) | (long) length << 5);
    return whole;
  }

  /** With protection, the header goes on with the later blocks' positions and a CRC. */
  private static int headerLength(byte[] data, int at) {
    return HEADER + ((data[at + 1] & 1) == 0 ? 2 * blocks(data, at) : 0);
  }

  private static int blocks(byte[] data, int at) {
    return (data[at + 6] & 3) + 1;
  }

  private static int rateIndex(byte[] data, int at) {
    return data[at + 2] >> 2 & 0xF;
  }
}
