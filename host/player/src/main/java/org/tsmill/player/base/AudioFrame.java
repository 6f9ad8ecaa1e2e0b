package org.tsmill.player.base;

/** A decoded audio frame. All sound in the player is 16-bit stereo at 48 kHz, interleaved. */
@SuppressWarnings("ArrayRecordComponent")
public // Handed on, never compared.
record AudioFrame(short[] samples, long pts) implements Decoded {
  public static final int RATE = 48_000;
  public static final int CHANNELS = 2;

  /** The sound card is fed in blocks of so many samples for each channel. */
  public static final int BLOCK = 480;

  public static final long BLOCK_TIME = timeOf(BLOCK);

  /** The most in one {@code Sound}; a longer frame is cut. */
  public static final int LONGEST = 16_384;

  public static long timeOf(long samples) {
    return samples * (Nanos.SECOND / 16_000) / (RATE / 16_000);
  }

  public static long samplesIn(long time) {
    return Math.round((double) time * RATE / Nanos.SECOND);
  }

  public int length() {
    return samples.length / CHANNELS;
  }

  @Override
  public long duration() {
    return timeOf(length());
  }
}
