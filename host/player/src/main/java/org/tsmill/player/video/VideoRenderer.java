package org.tsmill.player.video;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.Thresholds;
import org.tsmill.player.Timing;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Picture;
import org.tsmill.player.base.Scope;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.PlaybackControl;

/** Holds, shows or drops each picture by how its stamp stands to the master clock. */
public final class VideoRenderer {
  /** When the machine is too slow for any picture to be in time, one in so long is still shown. */
  private static final long LONGEST_FREEZE = 500 * Nanos.MILLI;

  /** A seek lands on the next picture, if that is no further off than this. */
  private static final long NEARBY = 200 * Nanos.MILLI;

  private final LiveClock scheduler;
  private final PlaybackControl deck;
  private final Screen screen;
  private final Thresholds thresholds;
  private final FrameTally tally;

  /** When pictures began to be extremely late. */
  private long lateSince = Nanos.NONE;

  /**
   * How long the last two pictures took to prepare. None is begun that would be too late by then.
   */
  private long lastCost;

  private long earlierCost;

  public VideoRenderer(
      LiveClock scheduler,
      PlaybackControl deck,
      Screen screen,
      Thresholds thresholds,
      FrameTally tally) {
    this.scheduler = scheduler;
    this.deck = deck;
    this.screen = screen;
    this.thresholds = thresholds;
    this.tally = tally;
  }

  public void play(Pass pass) throws IOException {
    if (deck.takeProgramChange()) {
      screen.blank();
    }
    long end = Nanos.NONE;
    lateSince = Nanos.NONE;
    for (Picture picture = cue(pass); picture != null; picture = take(pass)) {
      try {
        if (!pass.still && picture.pts() >= pass.start && present(pass, picture)) {
          end = picture.pts() + picture.duration();
        }
      } finally {
        picture.release();
      }
    }
    pass.picturesEnd = end;
    scheduler.signal();
  }

  private static @Nullable Picture take(Pass pass) {
    pass.scope.await(() -> !pass.video.decoded.isEmpty() || pass.video.isOver());
    Picture next = pass.video.decoded.peek();
    if (next != null && pass.firstPicture == Nanos.NONE && next.pts() >= pass.start) {
      pass.firstPicture = next.pts();
    }
    return pass.video.decoded.poll();
  }

  /**
   * Returns the first picture of a pass, once the clock has started. While it stands, one shows.
   */
  private @Nullable Picture cue(Pass pass) {
    Picture before = null;
    Picture first = null;
    try {
      while ((first = take(pass)) != null && first.pts() < pass.start) {
        release(before);
        before = first;
        first = null;
      }
      if (before != null && (first == null || first.pts() - pass.start > NEARBY)) {
        screen.prepare(before); // In a slide show, the one that was up at that time.
        screen.show();
      } else if (first != null) {
        screen.prepare(first);
        pass.cued = true;
        pass.scope.await(() -> pass.still || deck.isPaused() || pass.clock.hasStarted());
        if (!pass.clock.hasStarted()) {
          screen.show();
        }
      }
      pass.cued = true;
      if (first != null) {
        pass.scope.await(() -> pass.still || pass.clock.hasStarted());
      }
      return first;
    } catch (Scope.Abandoned e) {
      release(first);
      throw e;
    } finally {
      release(before);
    }
  }

  private static void release(@Nullable Picture picture) {
    if (picture != null) {
      picture.release();
    }
  }

  private boolean present(Pass pass, Picture picture) throws IOException {
    Timing timing = judge(pass, picture.pts() - Math.min(lastCost, earlierCost));
    boolean wanted = isWanted(timing);
    if (wanted) {
      prepare(picture);
      timing = hold(pass, picture);
    }
    if (!wanted || !isWanted(timing)) {
      tally.dropped(timing, picture.pts(), pass.clock.now());
      return false;
    }
    screen.show();
    lateSince = Nanos.NONE;
    tally.presented(timing, picture.pts(), pass.clock.now());
    return true;
  }

  private void prepare(Picture picture) {
    long began = scheduler.now();
    screen.prepare(picture);
    earlierCost = lastCost;
    lastCost = scheduler.now() - began;
  }

  /** Waits until an early picture is due. If the wait runs over, the picture is late after all. */
  private Timing hold(Pass pass, Picture picture) {
    Timing timing = judge(pass, picture.pts());
    if (timing != Timing.EARLY) {
      return timing;
    }
    pass.scope.await(() -> pass.clock.written() > picture.pts() || pass.video.isStray(picture));
    if (pass.clock.written() <= picture.pts()) {
      return Timing.EXTREMELY_EARLY;
    }
    pass.scope.sleepUntil(pass.clock.systemTimeOf(picture.pts()));
    timing = judge(pass, picture.pts());
    return timing.compareTo(Timing.PUNCTUAL) > 0 ? timing : Timing.EARLY;
  }

  private Timing judge(Pass pass, long pts) {
    double speed = Math.max(1, deck.speed());
    return FrameTally.judge(Math.round((pts - pass.clock.now()) / speed), thresholds);
  }

  private boolean isWanted(Timing timing) {
    if (timing != Timing.EXTREMELY_LATE) {
      return timing != Timing.EXTREMELY_EARLY;
    }
    lateSince = lateSince == Nanos.NONE ? scheduler.now() : lateSince;
    return scheduler.now() - lateSince > LONGEST_FREEZE;
  }
}
