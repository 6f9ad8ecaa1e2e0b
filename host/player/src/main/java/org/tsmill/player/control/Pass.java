package org.tsmill.player.control;

import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.BoundedQueue;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Picture;
import org.tsmill.player.base.Scope;
import org.tsmill.timing.Drift;

/**
 * Playback from one seek to the next. Each pass has buffers and a clock of its own, so a seek has
 * nothing to flush: the threads just leave the old pass for the new one.
 */
public final class Pass {
  /** A position that stands for wherever the input has got to. */
  static final long ONWARD = Nanos.NONE;

  private static final int PICTURES_AHEAD = 12;
  private static final long SOUND_AHEAD = Nanos.SECOND;

  /** Where it starts, counted from the start of the input. */
  final long position;

  /** Whether it is one picture of a scan: the nearest before that position that stands alone. */
  public final boolean still;

  public final Scope scope;
  public final Supply supply = new Supply();
  public final StreamQueues<Picture> video;
  public final StreamQueues<AudioFrame> audio;
  public final MasterClock clock;

  /** Frames before this time only lead up to the pass, and are neither presented nor counted. */
  public volatile long start = Nanos.NONE;

  /** Whether the input ends before {@link #position}. */
  volatile boolean pastTheEnd;

  /** The first picture's time, from when the renderer takes it; and whether it can show it. */
  public volatile long firstPicture = Nanos.NONE;

  public volatile boolean cued;

  /** When the last picture ends, once the renderer has had them all. */
  public volatile long picturesEnd = Long.MAX_VALUE;

  Pass(LiveClock scheduler, Drift card, long position, boolean still) {
    this.position = position;
    this.still = still;
    scope = new Scope(scheduler);
    video =
        new StreamQueues<>(
            scheduler, scope, new BoundedQueue<>(scheduler, PICTURES_AHEAD, picture -> 1));
    audio =
        new StreamQueues<>(
            scheduler, scope, new BoundedQueue<>(scheduler, SOUND_AHEAD, AudioFrame::duration));
    clock = new MasterClock(scheduler, card);
  }

  public boolean hasShownAll() {
    return picturesEnd != Long.MAX_VALUE;
  }

  /** How far playback has got, or where it will start. */
  long reached() {
    return clock.hasStarted() ? clock.written() : Math.max(start, supply.first());
  }

  void abandon() {
    scope.abandon();
    video.clear();
  }
}
