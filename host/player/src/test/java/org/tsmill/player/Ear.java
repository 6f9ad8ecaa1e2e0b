package org.tsmill.player;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.audio.Speaker;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;

/** A sound card with a clock of its own, which notes when each beep leaves it and at what pitch. */
public final class Ear implements Speaker {
  /** Like a real one, it tells its position only in steps: here of 21 ms. */
  private static final int PERIOD = 1024;

  private static final int LOUD = 4000;
  private static final int QUIET_SAMPLES = AudioFrame.RATE / 50;

  /** Slow play repeats a beep's edges. A longer cycle than this is the hole between two. */
  private static final int LONGEST_CYCLE = AudioFrame.RATE / 700;

  final List<Long> beeps = new ArrayList<>();
  public final List<Double> pitches = new ArrayList<>();
  int underruns;

  private final LiveClock scheduler;
  private final double samplesPerNano;
  private long start;
  private long written;
  private long lastLoud = -QUIET_SAMPLES;
  private long lastRise;
  private long cycleSamples;
  private int cycles;
  private boolean high;

  Ear(LiveClock scheduler, double ppm) {
    this.scheduler = scheduler;
    samplesPerNano = AudioFrame.RATE * (1 + ppm / 1e6) / Nanos.SECOND;
  }

  @Override
  public boolean hasRoom() {
    return AudioFrame.timeOf(queued() + AudioFrame.BLOCK) <= BUFFER;
  }

  public long queued() {
    return written - played();
  }

  @Override
  public void write(short[] block) {
    if (written == 0 || position() > written) {
      underruns += written == 0 ? 0 : 1;
      start = scheduler.now() - Math.round(written / samplesPerNano);
    }
    for (int i = 0; i < block.length; i += AudioFrame.CHANNELS, written++) {
      hear(block[i]);
    }
  }

  @Override
  public long played() {
    return position() >= written ? written : position() / PERIOD * PERIOD;
  }

  private long position() {
    return (long) ((scheduler.now() - start) * samplesPerNano);
  }

  private void hear(int sample) {
    if (Math.abs(sample) > LOUD) {
      if (written - lastLoud >= QUIET_SAMPLES) {
        beeps.add(start + Math.round(written / samplesPerNano));
      }
      lastLoud = written;
      if (sample > 0 && !high) {
        if (written - lastRise <= LONGEST_CYCLE) {
          cycleSamples += written - lastRise;
          cycles++;
        }
        lastRise = written;
      }
      high = sample > 0;
    } else if (written - lastLoud == QUIET_SAMPLES / 2) {
      if (cycles > 5) {
        pitches.add((double) cycles * AudioFrame.RATE / cycleSamples);
      }
      cycles = 0;
      cycleSamples = 0;
      high = false;
    }
  }
}
