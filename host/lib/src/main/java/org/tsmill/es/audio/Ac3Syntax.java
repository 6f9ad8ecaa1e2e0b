package org.tsmill.es.audio;

import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Traits;

/**
 * AC-3 and E-AC-3 (ATSC A/52, 5.3 and E.1.2). An access unit is a frame of independent substream 0
 * with the frames of all other substreams that follow it.
 */
public final class Ac3Syntax implements AudioSyntax {
  private static final int SYNC_WORD = 0x0B77;
  private static final int HEADER = 8;
  private static final int LAST_AC3_ID = 10;
  private static final int LAST_EAC3_ID = 16;
  private static final int DEPENDENT = 1;
  private static final int BLOCK_SAMPLES = 256;
  private static final int[] SAMPLE_RATES = {48000, 44100, 32000};
  private static final int[] BLOCKS = {1, 2, 3, 6};
  private static final int[] KILOBIT_RATES = {
    32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640
  };

  /** The speaker locations of each audio coding mode, as bits of chanmap (table E2.5). */
  private static final int[] LOCATIONS = {
    0xA000, 0x4000, 0xA000, 0xE000, 0xA100, 0xE100, 0xB800, 0xF800
  };

  private static final int PAIR_LOCATIONS = 0x0674;
  private static final int LOW_FREQUENCY_LOCATIONS = 0x0003;

  // Of the open access unit.
  private int sampleRate;
  private int blocks;
  private int locations;
  private boolean inFirstProgram;

  @Override
  public int headerSize() {
    return HEADER;
  }

  @Override
  public int frameLength(byte[] data, int at) {
    if (Bytes.bigEndian(data, at, 2) != SYNC_WORD || streamId(data, at) > LAST_EAC3_ID) {
      return 0;
    }
    int rateCode = data[at + 4] >> 6 & 3;
    if (isEnhanced(data, at)) {
      int length = 2 * ((Bytes.bigEndian(data, at + 2, 2) & 0x7FF) + 1);
      boolean reserved = streamType(data, at) == 3 || (data[at + 4] & 0xF0) == 0xF0;
      return reserved || length < HEADER ? 0 : length;
    }
    int sizeCode = data[at + 4] & 0x3F;
    if (rateCode == 3 || sizeCode / 2 >= KILOBIT_RATES.length) {
      return 0;
    }
    int words = KILOBIT_RATES[sizeCode / 2] * 96_000 / SAMPLE_RATES[rateCode];
    return 2 * (words + (rateCode == 1 ? sizeCode % 2 : 0));
  }

  @Override
  public int signature(byte[] data, int at) {
    return data[at + 4] & 0xC0; // fscod
  }

  @Override
  public boolean continuesUnit(byte[] data, int before, int at) {
    return isDependent(data, at);
  }

  @Override
  public boolean isDependent(byte[] data, int at) {
    return isEnhanced(data, at)
        && (streamType(data, at) == DEPENDENT || (data[at + 2] & 0x38) != 0);
  }

  @Override
  public Traits read(byte[] data, int at, int length) throws MalformedException {
    Bits bits = Bits.of(data, at + 4, at + length);
    boolean enhanced = isEnhanced(data, at);
    if (!isDependent(data, at)) {
      inFirstProgram = true;
      if (enhanced) {
        readEnhanced(bits);
      } else {
        readPlain(bits);
      }
    } else if (streamType(data, at) != DEPENDENT) {
      inFirstProgram = false;
    } else if (inFirstProgram) {
      locations |= dependentLocations(bits);
    }
    int channels =
        Integer.bitCount(locations & ~LOW_FREQUENCY_LOCATIONS)
            + Integer.bitCount(locations & PAIR_LOCATIONS);
    boolean lowFrequency = (locations & LOW_FREQUENCY_LOCATIONS) != 0;
    Format format =
        new Format.Audio(enhanced ? Codec.EAC3 : Codec.AC3, sampleRate, channels, lowFrequency);
    return Traits.ofAudio(format, blocks * BLOCK_SAMPLES, true);
  }

  private void readPlain(Bits bits) throws MalformedException {
    sampleRate = SAMPLE_RATES[bits.read(2)];
    bits.skip(6);
    sampleRate >>= Math.max(0, bits.read(5) - 8); // Ids 9 and 10 are half and quarter rate.
    bits.skip(3);
    int mode = bits.read(3);
    bits.skip(mode % 2 == 1 && mode != 1 ? 2 : 0); // cmixlev
    bits.skip(mode >= 4 || mode == 2 ? 2 : 0); // surmixlev or dsurmod
    locations = LOCATIONS[mode] | bits.read(1);
    blocks = 6;
  }

  private void readEnhanced(Bits bits) throws MalformedException {
    int rateCode = bits.read(2);
    int second = bits.read(2);
    sampleRate = rateCode == 3 ? SAMPLE_RATES[second] / 2 : SAMPLE_RATES[rateCode];
    blocks = rateCode == 3 ? 6 : BLOCKS[second];
    locations = LOCATIONS[bits.read(3)] | bits.read(1);
  }

  private static int dependentLocations(Bits bits) throws MalformedException {
    bits.skip(4);
    int mode = bits.read(3);
    int byMode = LOCATIONS[mode] | bits.read(1);
    bits.skip(5);
    for (int left = mode == 0 ? 2 : 1; left > 0; left--) {
      bits.skip(5); // dialnorm
      bits.skipOptional(8); // compr
    }
    return bits.flag() ? bits.read(16) : byMode;
  }

  private static int streamId(byte[] data, int at) {
    return data[at + 5] >> 3 & 0x1F;
  }

  private static boolean isEnhanced(byte[] data, int at) {
    return streamId(data, at) > LAST_AC3_ID;
  }

  private static int streamType(byte[] data, int at) {
    return data[at + 2] >> 6 & 3;
  }
}
