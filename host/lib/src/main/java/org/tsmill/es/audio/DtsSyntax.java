package org.tsmill.es.audio;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Traits;
import org.tsmill.ts.BigEndian;

/**
 * DTS and DTS-HD (ETSI TS 102 114, 5.3 and 7.4), in big-endian words of 16 bits. An access unit is
 * a core frame with the extension substreams that follow it; some streams have only the one, some
 * only the other.
 */
final class DtsSyntax implements AudioSyntax {
  static final int CORE_SYNC = 0x7FFE8001;
  private static final int EXTENSION_SYNC = 0x64582025;
  private static final int HEADER = 11;
  private static final int SHORTEST_CORE = 96;

  /** By SFREQ and by AMODE. */
  private static final int[] CORE_RATES = {
    0, 8000, 16000, 32000, 0, 0, 11025, 22050, 44100, 0, 0, 12000, 24000, 48000, 0, 0
  };

  private static final int[] CORE_CHANNELS = {1, 2, 2, 2, 2, 3, 3, 4, 4, 5, 6, 6, 6, 7, 8, 8};

  /** By nuRefClockCode and by nuMaxSampleRate. */
  private static final int[] CLOCKS = {32000, 44100, 48000, 0};

  private static final int[] RATES = {
    8000, 16000, 32000, 64000, 128_000, 22050, 44100, 88200, 176_400, 352_800, 12000, 24000, 48000,
    96000, 192_000, 384_000
  };

  /** Bits of nuSpkrActivityMask. */
  private static final int LOW_FREQUENCY_SPEAKERS = 0x1008;

  private @Nullable Traits core;

  /** What the last extension substream with static fields said; not all have them. */
  private @Nullable Traits extended;

  /** The fields of a core frame's header, as it has them. */
  record Core(int blocks, int size, int mode, int rateCode, int bitRateCode, boolean lowFrequency) {
    static Core at(byte[] data, int at) {
      long fields = BigEndian.get(data, at + 4, 7);
      return new Core(
          (int) (fields >> 42) & 0x7F,
          (int) (fields >> 28) & 0x3FFF,
          (int) (fields >> 22) & 0x3F,
          (int) (fields >> 18) & 0xF,
          (int) (fields >> 13) & 0x1F,
          (fields >> 1 & 3) != 0);
    }

    int samples() {
      return 32 * (blocks + 1);
    }
  }

  static boolean isCore(byte[] data, int at) {
    return Bytes.bigEndian(data, at, 4) == CORE_SYNC;
  }

  @Override
  public int headerSize() {
    return HEADER;
  }

  @Override
  public int frameLength(byte[] data, int at) {
    if (isCore(data, at)) {
      Core header = Core.at(data, at);
      return header.size + 1 >= SHORTEST_CORE && CORE_RATES[header.rateCode] > 0
          ? header.size + 1
          : 0;
    } else if (Bytes.bigEndian(data, at, 4) != EXTENSION_SYNC) {
      return 0;
    }
    long fields = BigEndian.get(data, at + 5, 5);
    int length =
        1 + (int) ((fields >> 37 & 1) == 0 ? fields >> 13 & 0xFFFF : fields >> 5 & 0xFFFFF);
    return length > HEADER ? length : 0;
  }

  /** Its sync words are long enough to need no help. */
  @Override
  public int signature(byte[] data, int at) {
    return 0;
  }

  @Override
  public boolean continuesUnit(byte[] data, int before, int at) {
    return !isCore(data, at)
        && (isCore(data, before) || substream(data, at) > substream(data, before));
  }

  @Override
  public boolean isDependent(byte[] data, int at) {
    return core != null && !isCore(data, at);
  }

  @Override
  public @Nullable Traits read(byte[] data, int at, int length) throws MalformedException {
    if (isCore(data, at)) {
      Core header = Core.at(data, at);
      int channels = header.mode < CORE_CHANNELS.length ? CORE_CHANNELS[header.mode] : 0;
      Format format =
          new Format.Audio(Codec.DTS, CORE_RATES[header.rateCode], channels, header.lowFrequency);
      core = Traits.ofAudio(format, header.samples(), true);
      return core;
    } else if (extended == null || substream(data, at) == 0) {
      readExtension(Bits.of(data, at + 5, at + length));
    }
    return extended != null ? extended : core;
  }

  private void readExtension(Bits bits) throws MalformedException {
    int substreams = bits.read(2) + 1;
    boolean wide = bits.flag();
    bits.skip(wide ? 12 + 20 : 8 + 16);
    if (!bits.flag()) {
      return;
    }
    int clock = CLOCKS[bits.read(2)];
    MalformedException.require(clock > 0);
    long ticks = 512L * (bits.read(3) + 1);
    bits.skipOptional(36); // time stamp
    int presentations = bits.read(3) + 1;
    int assets = bits.read(3) + 1;
    int masks = 0;
    for (int i = 0; i < presentations; i++) {
      masks += Integer.bitCount(bits.read(substreams));
    }
    bits.skip(8 * masks);
    if (bits.flag()) { // mixing metadata
      bits.skip(2);
      int width = 4 * (bits.read(2) + 1);
      bits.skip(width * (bits.read(2) + 1));
    }
    bits.skip(assets * (wide ? 20 : 16));
    Format.Audio format = readAsset(bits);
    extended = Traits.ofAudio(format, (int) (ticks * format.sampleRate() / clock), true);
  }

  private static Format.Audio readAsset(Bits bits) throws MalformedException {
    bits.skip(9 + 3);
    bits.skipOptional(4); // type
    bits.skipOptional(24); // language
    if (bits.flag()) {
      bits.skip(8 * (bits.read(10) + 1)); // text
    }
    bits.skip(5);
    int sampleRate = RATES[bits.read(4)];
    int channels = bits.read(8) + 1;
    int lowFrequency = 0;
    if (bits.flag()) { // Each channel is a speaker's.
      bits.skip((channels > 2 ? 1 : 0) + (channels > 6 ? 1 : 0));
      int speakers = bits.flag() ? bits.read(4 * (bits.read(2) + 1)) : 0;
      lowFrequency = Integer.bitCount(speakers & LOW_FREQUENCY_SPEAKERS);
    }
    return new Format.Audio(
        Codec.DTS_HD, sampleRate, Math.max(0, channels - lowFrequency), lowFrequency > 0);
  }

  private static int substream(byte[] data, int at) {
    return data[at + 5] >> 6 & 3;
  }
}
