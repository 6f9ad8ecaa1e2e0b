package org.tsmill.player.audio;

import java.util.ArrayDeque;
import java.util.Deque;
import org.tsmill.player.base.AudioFrame;

/** Decoded sound laid end to end, with silence in its gaps, and the media time of each piece. */
final class PcmBuffer {
  private static final int CAPACITY = 4 * AudioFrame.LONGEST;

  private record Piece(long index, long time) {}

  private final short[] ring = new short[CAPACITY * AudioFrame.CHANNELS];
  private final Deque<Piece> later = new ArrayDeque<>();
  private Piece current;
  private long end;
  private long endTime;
  private boolean endsInSound;

  PcmBuffer(long time) {
    current = new Piece(0, time);
    endTime = time;
  }

  long endTime() {
    return endTime;
  }

  boolean endsInSound() {
    return endsInSound;
  }

  /** Adds a sound but for its first {@code skipped} samples, and returns where it starts. */
  long add(AudioFrame sound, int skipped) {
    long start = end;
    later.add(new Piece(start, sound.pts() + AudioFrame.timeOf(skipped)));
    for (int i = skipped; i < sound.length(); i++) {
      put(sound.samples()[2 * i], sound.samples()[2 * i + 1]);
    }
    endTime = sound.pts() + sound.duration();
    endsInSound = true;
    return start;
  }

  void addSilenceUntil(long time) {
    for (long count = AudioFrame.samplesIn(time - endTime); count > 0; count--) {
      put((short) 0, (short) 0);
    }
    endTime = time;
    endsInSound = false;
    later.add(new Piece(end, time));
  }

  /** Where a time lies. The times that are asked for must rise. */
  long indexOf(long time) {
    while (!later.isEmpty() && later.element().time <= time) {
      current = later.remove();
    }
    return current.index + AudioFrame.samplesIn(time - current.time);
  }

  int sample(long index, int channel) {
    return index < Math.max(0, end - CAPACITY) || index >= end ? 0 : ring[slot(index) + channel];
  }

  private void put(short left, short right) {
    ring[slot(end)] = left;
    ring[slot(end) + 1] = right;
    end++;
  }

  private static int slot(long index) {
    return (int) (index % CAPACITY) * AudioFrame.CHANNELS;
  }
}
