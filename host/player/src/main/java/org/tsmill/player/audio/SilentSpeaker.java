package org.tsmill.player.audio;

import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.AudioFrame;

/** Stands in for a sound card, and plays by the system clock. */
public final class SilentSpeaker implements Speaker {
  private final LiveClock scheduler;
  private long written;

  /** When it would have started, had it never run empty. */
  private long start;

  public SilentSpeaker(LiveClock scheduler, long alreadyPlayed) {
    this.scheduler = scheduler;
    written = alreadyPlayed;
    start = scheduler.now() - AudioFrame.timeOf(written);
  }

  @Override
  public boolean hasRoom() {
    return AudioFrame.timeOf(written + AudioFrame.BLOCK - played()) <= BUFFER;
  }

  @Override
  public void write(short[] block) {
    start = Math.max(start, scheduler.now() - AudioFrame.timeOf(written));
    written += AudioFrame.BLOCK;
  }

  @Override
  public long played() {
    return Math.min(written, AudioFrame.samplesIn(scheduler.now() - start));
  }
}
