package org.tsmill.player;

import org.tsmill.io.live.LiveClock;

/** Stands in for a sound card, and plays by the system clock. */
final class SilentSpeaker implements Speaker {
  private final LiveClock scheduler;
  private long written;

  /** When it would have started, had it never run empty. */
  private long start;

  SilentSpeaker(LiveClock scheduler, long alreadyPlayed) {
    this.scheduler = scheduler;
    written = alreadyPlayed;
    start = scheduler.now() - Sound.timeOf(written);
  }

  @Override
  public boolean hasRoom() {
    return Sound.timeOf(written + Sound.BLOCK - played()) <= BUFFER;
  }

  @Override
  public void write(short[] block) {
    start = Math.max(start, scheduler.now() - Sound.timeOf(written));
    written += Sound.BLOCK;
  }

  @Override
  public long played() {
    return Math.min(written, Sound.samplesIn(scheduler.now() - start));
  }
}
