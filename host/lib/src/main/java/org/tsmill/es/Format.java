package org.tsmill.es;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;

/** What a stream's own headers say about it. */
public sealed interface Format {
  Codec codec();

  /** A few words for people. */
  String summary();

  /**
   * A video format.
   *
   * @param frameRate null if the stream gives none
   * @param profileAndLevel for people, such as "High@4.1"
   * @param buffers null if the codec has no buffer model, or the level is unknown
   * @param interlaced whether its frames may be coded as two fields
   */
  record Video(
      Codec codec,
      int width,
      int height,
      @Nullable FrameRate frameRate,
      String profileAndLevel,
      @Nullable VideoBuffers buffers,
      boolean interlaced)
      implements Format {
    /** The rate that pictures are stamped at: the forced one, else a plausible own one, else 25. */
    public FrameRate frameRateOr(@Nullable FrameRate forced) {
      return forced != null ? forced : RateChoice.plausible(frameRate);
    }

    // Spelled out, since a record's own costs a short job a fifth of its time to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Video that
          && codec == that.codec
          && width == that.width
          && height == that.height
          && Objects.equals(frameRate, that.frameRate)
          && Objects.equals(profileAndLevel, that.profileAndLevel)
          && Objects.equals(buffers, that.buffers)
          && interlaced == that.interlaced;
    }

    @Override
    public int hashCode() {
      return Objects.hash(codec, width, height, frameRate, profileAndLevel, buffers, interlaced);
    }

    @Override
    public String summary() {
      return codec + " " + profileAndLevel + " " + width + "x" + height;
    }
  }

  /**
   * An audio format.
   *
   * @param channels without the low-frequency channel
   */
  record Audio(Codec codec, int sampleRate, int channels, boolean lowFrequencyChannel)
      implements Format {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Audio that
          && codec == that.codec
          && sampleRate == that.sampleRate
          && channels == that.channels
          && lowFrequencyChannel == that.lowFrequencyChannel;
    }

    @Override
    public int hashCode() {
      return Objects.hash(codec, sampleRate, channels, lowFrequencyChannel);
    }

    @Override
    public String summary() {
      return codec + " " + channels + (lowFrequencyChannel ? ".1 " : ".0 ") + sampleRate + " Hz";
    }
  }
}
