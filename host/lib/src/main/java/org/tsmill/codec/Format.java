package org.tsmill.codec;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;

/** What a stream's own headers say about it. */
public abstract class Format {
  private final Codec codec;

  private Format(Codec codec) {
    this.codec = codec;
  }

  public final Codec codec() {
    return codec;
  }

  /** A few words for people, such as "AAC 2.0 48000 Hz". */
  @Override
  public abstract String toString();

  /** A video format. */
  public static final class Video extends Format {
    private final int width;
    private final int height;
    private final @Nullable FrameRate frameRate;
    private final String profileAndLevel;
    private final @Nullable VideoBuffers buffers;
    private final boolean interlaced;

    public Video(
        Codec codec,
        int width,
        int height,
        @Nullable FrameRate frameRate,
        String profileAndLevel,
        @Nullable VideoBuffers buffers,
        boolean interlaced) {
      super(codec);
      this.width = width;
      this.height = height;
      this.frameRate = frameRate;
      this.profileAndLevel = profileAndLevel;
      this.buffers = buffers;
      this.interlaced = interlaced;
    }

    public int width() {
      return width;
    }

    public int height() {
      return height;
    }

    /** As declared, plausible or not; null if the stream gives none. */
    public @Nullable FrameRate frameRate() {
      return frameRate;
    }

    /** For people, such as "High@4.1". */
    public String profileAndLevel() {
      return profileAndLevel;
    }

    /** Null if the codec has no buffer model, or the level is unknown. */
    public @Nullable VideoBuffers buffers() {
      return buffers;
    }

    /** Whether its frames may be coded as two fields. */
    public boolean interlaced() {
      return interlaced;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Video that
          && codec() == that.codec()
          && width == that.width
          && height == that.height
          && Objects.equals(frameRate, that.frameRate)
          && profileAndLevel.equals(that.profileAndLevel)
          && Objects.equals(buffers, that.buffers)
          && interlaced == that.interlaced;
    }

    @Override
    public int hashCode() {
      return Objects.hash(codec(), width, height, frameRate, profileAndLevel, buffers, interlaced);
    }

    @Override
    public String toString() {
      return codec() + " " + profileAndLevel + " " + width + "x" + height;
    }
  }

  /** An audio format. */
  public static final class Audio extends Format {
    private final int sampleRate;
    private final int channels;
    private final boolean lowFrequencyChannel;

    public Audio(Codec codec, int sampleRate, int channels, boolean lowFrequencyChannel) {
      super(codec);
      this.sampleRate = sampleRate;
      this.channels = channels;
      this.lowFrequencyChannel = lowFrequencyChannel;
    }

    /** In Hz. */
    public int sampleRate() {
      return sampleRate;
    }

    /** Without the low-frequency channel, so 5 for 5.1. It is 0 if the stream has not said. */
    public int channels() {
      return channels;
    }

    public boolean lowFrequencyChannel() {
      return lowFrequencyChannel;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Audio that
          && codec() == that.codec()
          && sampleRate == that.sampleRate
          && channels == that.channels
          && lowFrequencyChannel == that.lowFrequencyChannel;
    }

    @Override
    public int hashCode() {
      return Objects.hash(codec(), sampleRate, channels, lowFrequencyChannel);
    }

    @Override
    public String toString() {
      String layout = channels == 0 ? "" : channels + (lowFrequencyChannel ? ".1 " : ".0 ");
      return codec() + " " + layout + sampleRate + " Hz";
    }
  }

  /** That of a stream whose headers are not read. A later release may come to read them. */
  public static final class Opaque extends Format {
    public Opaque(Codec codec) {
      super(codec);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Opaque that && codec() == that.codec();
    }

    @Override
    public int hashCode() {
      return codec().hashCode();
    }

    @Override
    public String toString() {
      return codec().toString();
    }
  }
}
