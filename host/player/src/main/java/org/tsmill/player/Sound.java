package org.tsmill.player;

/** A decoded audio frame. All sound in the player is 16-bit stereo at 48 kHz, interleaved. */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
record Sound(short[] samples, long pts) implements Decoded {
  static final int RATE = 48_000;
  static final int CHANNELS = 2;

  /** The sound card is fed in blocks of so many samples for each channel. */
  static final int BLOCK = 480;

  static final long BLOCK_TIME = timeOf(BLOCK);

  /** The most in one {@code Sound}; a longer frame is cut. */
  static final int LONGEST = 16_384;

  static long timeOf(long samples) {
    return samples * (Time.SECOND / 16_000) / (RATE / 16_000);
  }

  static long samplesIn(long time) {
    return Math.round((double) time * RATE / Time.SECOND);
  }

  int length() {
    return samples.length / CHANNELS;
  }

  @Override
  public long duration() {
    return timeOf(length());
  }
}
