package org.tsmill.player;

/**
 * Plays a tape at any rate without changing its pitch. Samples pass untouched until they are 6 ms
 * from where they should be; then it fades over to the nearby place that sounds most alike. So the
 * sound never strays further from the master clock, which FFmpeg's atempo does not promise.
 */
final class Stretcher {
  private static final int TOLERANCE = Sound.RATE * 6 / 1000;

  /** To either side, so a whole period of any pitch above 100 Hz. */
  private static final int SEARCH = Sound.RATE * 5 / 1000;

  private final float[] going = new float[Sound.BLOCK];
  private final float[] nearby = new float[Sound.BLOCK + 2 * SEARCH];
  private long position;

  /** Fills a block that should start at {@code ideal} on the tape, and returns where it did. */
  long fill(short[] block, Tape tape, long ideal) {
    long from = position;
    long to = Math.abs(ideal - from) <= TOLERANCE ? from : mostAlike(tape, ideal);
    for (int i = 0; i < Sound.BLOCK; i++) {
      for (int channel = 0; channel < Sound.CHANNELS; channel++) {
        int old = tape.sample(from + i, channel);
        int fresh = tape.sample(to + i, channel);
        block[Sound.CHANNELS * i + channel] = (short) (old + (fresh - old) * i / Sound.BLOCK);
      }
    }
    position = to + Sound.BLOCK;
    return to;
  }

  private long mostAlike(Tape tape, long ideal) {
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
    for (int i = 0; i < Sound.BLOCK; i += 2) {
      float sample = nearby[shift + i];
      product += sample * going[i];
      energy += sample * sample;
    }
    return product / Math.sqrt(energy);
  }

  private static void mixDown(Tape tape, long from, float[] mono) {
    for (int i = 0; i < mono.length; i++) {
      mono[i] = tape.sample(from + i, 0) + tape.sample(from + i, 1);
    }
  }
}
