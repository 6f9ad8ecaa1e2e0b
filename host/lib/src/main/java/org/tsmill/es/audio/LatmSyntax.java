package org.tsmill.es.audio;

import static org.tsmill.es.frame.MalformedException.require;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Traits;

/** AAC in LATM, framed as a LOAS AudioSyncStream (ISO/IEC 14496-3, 1.7.2 and 1.7.3). */
public final class LatmSyntax implements AudioSyntax {
  private static final int SYNC_WORD = 0x2B7;
  private static final int HEADER = 3;

  // Audio object types.
  private static final int SBR = 5;
  private static final int LOW_DELAY = 23;
  private static final int PARAMETRIC_STEREO = 29;
  private static final int ENHANCED_LOW_DELAY = 39;

  private @Nullable Format format;
  private int samples;

  @Override
  public int headerSize() {
    return HEADER;
  }

  @Override
  public int frameLength(byte[] data, int at) {
    int header = Bytes.bigEndian(data, at, HEADER);
    int payload = header & 0x1FFF;
    return header >> 13 == SYNC_WORD && payload > 0 ? HEADER + payload : 0;
  }

  @Override
  public int signature(byte[] data, int at) {
    return 0;
  }

  @Override
  public @Nullable Traits read(byte[] data, int at, int length) throws MalformedException {
    Bits bits = Bits.of(data, at + HEADER, at + length);
    boolean hasConfig = !bits.flag(); // useSameStreamMux
    if (hasConfig) {
      readMuxConfig(bits);
    }
    return format == null ? null : Traits.ofAudio(format, samples, hasConfig);
  }

  /** StreamMuxConfig, up to the first layer of the first program. */
  private void readMuxConfig(Bits bits) throws MalformedException {
    boolean version1 = bits.flag();
    if (version1) {
      require(!bits.flag()); // audioMuxVersionA
      skipValue(bits); // taraBufferFullness
    }
    bits.skip(1);
    int subFrames = bits.read(6) + 1;
    bits.skip(4 + 3); // numProgram, numLayer
    if (version1) {
      skipValue(bits); // ascLen
    }
    readAudioConfig(bits, subFrames);
  }

  /** AudioSpecificConfig (1.6.2.1). */
  private void readAudioConfig(Bits bits, int subFrames) throws MalformedException {
    int type = objectType(bits);
    int coreRate = sampleRate(bits);
    int configuration = bits.read(4);
    int factor = 1;
    if (type == SBR || type == PARAMETRIC_STEREO) {
      factor = sampleRate(bits) == 2 * coreRate ? 2 : 1;
      configuration = type == PARAMETRIC_STEREO ? 2 : configuration;
      type = objectType(bits);
    }
    boolean lowDelay = type == LOW_DELAY || type == ENHANCED_LOW_DELAY;
    require(lowDelay || (type >= 1 && type <= 4) || type == 17 || type == 19);
    int frameSamples = (bits.flag() ? 960 : 1024) / (lowDelay ? 2 : 1);
    if (configuration == 0) {
      bits.skipOptional(14); // coreCoderDelay
      bits.skip(1);
    }
    AacChannels channels =
        configuration == 0 ? AacChannels.read(bits) : AacChannels.of(configuration);
    format = channels.format(Codec.AAC_LATM, coreRate * factor);
    samples = frameSamples * factor * subFrames;
  }

  private static int objectType(Bits bits) throws MalformedException {
    int type = bits.read(5);
    return type == 31 ? 32 + bits.read(6) : type;
  }

  private static int sampleRate(Bits bits) throws MalformedException {
    int index = bits.read(4);
    if (index < AdtsSyntax.SAMPLE_RATES.size()) {
      return AdtsSyntax.SAMPLE_RATES.get(index);
    }
    int rate = bits.read(24);
    require(index == 15 && rate >= 1000 && rate <= 192_000);
    return rate;
  }

  private static void skipValue(Bits bits) throws MalformedException {
    bits.skip(8 * (bits.read(2) + 1));
  }
}
