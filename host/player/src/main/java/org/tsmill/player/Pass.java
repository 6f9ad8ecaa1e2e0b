package org.tsmill.player;

import org.tsmill.io.live.LiveClock;
import org.tsmill.timing.Drift;

/**
 * Playback from one seek to the next. Each pass has buffers and a clock of its own, so a seek has
 * nothing to flush: the threads just leave the old pass for the new one.
 */
final class Pass {
  /** A position that stands for wherever the input has got to. */
  static final long ONWARD = Time.NONE;

  private static final int PICTURES_AHEAD = 12;
  private static final long SOUND_AHEAD = Time.SECOND;

  /** Where it starts, counted from the start of the input. */
  final long position;

  /** Whether it is one picture of a scan: the nearest before that position that stands alone. */
  final boolean still;

  final Scope scope;
  final Supply supply = new Supply();
  final Lane<Picture> video;
  final Lane<Sound> audio;
  final MasterClock clock;

  /** Frames before this time only lead up to the pass, and are neither presented nor counted. */
  volatile long start = Time.NONE;

  /** Whether the input ends before {@link #position}. */
  volatile boolean pastTheEnd;

  /** The first picture's time, from when the renderer takes it; and whether it can show it. */
  volatile long firstPicture = Time.NONE;

  volatile boolean cued;

  /** When the last picture ends, once the renderer has had them all. */
  volatile long picturesEnd = Long.MAX_VALUE;

  Pass(LiveClock scheduler, Drift card, long position, boolean still) {
    this.position = position;
    this.still = still;
    scope = new Scope(scheduler);
    video = new Lane<>(scheduler, scope, new Buffer<>(scheduler, PICTURES_AHEAD, picture -> 1));
    audio = new Lane<>(scheduler, scope, new Buffer<>(scheduler, SOUND_AHEAD, Sound::duration));
    clock = new MasterClock(scheduler, card);
  }

  boolean hasShownAll() {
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
