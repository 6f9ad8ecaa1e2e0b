package org.tsmill.es.audio;

import static org.tsmill.es.frame.MalformedException.require;

import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;

/** The channels of an AAC stream (ISO/IEC 14496-3), the low-frequency one apart. */
record AacChannels(int count, boolean lowFrequency) {
  static final AacChannels UNKNOWN = new AacChannels(0, false);

  /** From a channelConfiguration above 0 (table 1.19). */
  static AacChannels of(int configuration) throws MalformedException {
    return switch (configuration) {
      case 1, 2, 3, 4, 5 -> new AacChannels(configuration, false);
      case 6 -> new AacChannels(5, true);
      case 11 -> new AacChannels(6, true);
      case 7, 12, 14 -> new AacChannels(7, true);
      case 13 -> new AacChannels(22, true);
      default -> throw new MalformedException();
    };
  }

  /** From a program_config_element (table 4.2), which is read up to its byte_alignment. */
  static AacChannels read(Bits bits) throws MalformedException {
    bits.skip(4 + 2 + 4);
    int elements = bits.read(4) + bits.read(4) + bits.read(4); // front, side, back
    int lowFrequency = bits.read(2);
    int otherBits = 4 * (lowFrequency + bits.read(3)) + 5 * bits.read(4); // data, coupling
    bits.skipOptional(4); // mono, stereo and matrix mixdown
    bits.skipOptional(4);
    bits.skipOptional(3);
    int count = 0;
    for (int i = 0; i < elements; i++) {
      count += bits.flag() ? 2 : 1;
      bits.skip(4);
    }
    require(count > 0);
    bits.skip(otherBits);
    return new AacChannels(count, lowFrequency > 0);
  }

  Format format(Codec codec, int sampleRate) {
    return new Format.Audio(codec, sampleRate, count, lowFrequency);
  }
}
