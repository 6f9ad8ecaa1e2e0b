package org.tsmill.player.audio;

import org.tsmill.player.base.AudioFrame;

/**
 * Plays a tape at any rate without changing its pitch. Samples pass untouched until they are 6 ms
 * from where they should be; then it fades over to the nearby place that sounds most alike. So the
 * sound never strays further from the master clock, which FFmpeg's atempo does not promise.
 */
final class Stretcher {
  private static final int TOLERANCE = AudioFrame.RATE * 6 / 1000;

  /** To either side, so a whole period of any pitch above 100 Hz. */
  private static final int SEARCH = AudioFrame.RATE * 5 / 1000;

  private final float[] going = new float[AudioFrame.BLOCK];
  private final float[] nearby = new float[AudioFrame.BLOCK + 2 * SEARCH];
  private long position;

  /** Fills a block that should start at {@code ideal} on the tape, and returns where it did. */
  long fill(short[] block, PcmBuffer tape, long ideal) {
    long from = position;
    long to = Math.abs(ideal - from) <= TOLERANCE ? from : mostAlike(tape, ideal);
    for (int i = 0; i < AudioFrame.BLOCK; i++) {
      for (int channel = 0; channel < AudioFrame.CHANNELS; channel++) {
        int old = tape.sample(from + i, channel);
        int fresh = tape.sample(to + i, channel);
        block[AudioFrame.CHANNELS * i + channel] =
            (short) (old + (fresh - old) * i / AudioFrame.BLOCK);
      }
    }
    position = to + AudioFrame.BLOCK;
    return to;
  }

  private long mostAlike(PcmBuffer tape, long ideal) {
    mixDown(tape, position, going);
    mixDown(tape, ideal - SEARCH, nearby);
    int best = SEARCH;
    double bestLikeness = likeness(best);
    for (int shift = 0; shift <= 2 * SEARCH; shift++) {
      double likeness = likeness(shift);
      if (likeness > bestLikeness) {
        best = shift;
        bestLikeness = likeness;
      }
    }
    return ideal - SEARCH + best;
  }

  private double likeness(int shift) {
    float product = 0;
    float energy = 1;
    for (int i = 0; i < AudioFrame.BLOCK; i += 2) {
      float sample = nearby[shift + i];
      product += sample * going[i];
      energy += sample * sample;
    }
    return product / Math.sqrt(energy);
  }

  private static void mixDown(PcmBuffer tape, long from, float[] mono) {
    for (int i = 0; i < mono.length; i++) {
      mono[i] = tape.sample(from + i, 0) + tape.sample(from + i, 1);
    }
  }
}
