package org.tsmill.player.audio;

import java.io.IOException;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.Pace;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.PlaybackControl;

/** Moves one pass's master clock on, a block of sound at a time, for as long as there is input. */
final class Playout {
  private final Pass pass;
  private final PlaybackControl deck;
  private final Pace pace;
  private final Soundtrack soundtrack;

  /** The media time of the next block, once the start has been chosen. */
  private long time = Nanos.NONE;

  private boolean running;
  private boolean starved;

  Playout(Pass pass, PlaybackControl deck, Pace pace, Soundtrack soundtrack) {
    this.pass = pass;
    this.deck = deck;
    this.pace = pace;
    this.soundtrack = soundtrack;
  }

  /**
   * Fills the block that the card will start at {@code cardTime}, which is {@code heard} on the
   * system clock. Returns false if the clock stands, and the block is to be silent.
   */
  boolean fill(short[] block, long cardTime, long heard) throws IOException {
    if (pass.still || isOver() || deck.isPaused()) {
      return false;
    }
    if (!running || (!pass.supply.hasEnded() && pace.hasLostTrack(time, heard))) {
      start(heard);
    }
    if (!running || time >= deck.endOf(pass)) {
      return false;
    }
    long to = time + Math.round(AudioFrame.BLOCK_TIME * pace.rate(time, heard));
    boolean supplied = pace.isSupplied(pass, to + Soundtrack.LOOK_AHEAD);
    boolean decoding = !pass.audio.coded.isEmpty();
    if (!soundtrack.layUntil(to + Soundtrack.LOOK_AHEAD) && (decoding || !supplied)) {
      if (!decoding) {
        running = false;
        starved = pass.clock.hasStarted();
        pace.starve();
      }
      return false;
    }
    soundtrack.fill(block, time, to);
    pass.clock.add(cardTime, time, to);
    time = to;
    return true;
  }

  private void start(long heard) throws IOException {
    long earliest = time == Nanos.NONE ? earliest() : time;
    long from = earliest == Nanos.NONE ? earliest : pace.startAt(pass, earliest, heard);
    running = from != Nanos.NONE;
    if (!running) {
      return;
    }
    if (!pass.clock.hasStarted()) {
      pass.start = from;
    }
    if (from != time) {
      soundtrack.moveTo(from);
      time = from;
    }
    if (starved && !pass.supply.hasEnded()) {
      deck.countRebuffering();
    }
    starved = false;
  }

  private long earliest() {
    AudioFrame sound = soundtrack.next();
    if (pass.start != Nanos.NONE) {
      return pass.start;
    }
    long first = Nanos.earlier(pass.firstPicture, sound == null ? Nanos.NONE : sound.pts());
    // With nothing to present so far, the clock must run for the demux to read on.
    return first == Nanos.NONE && pass.supply.isFull() && pass.video.isDry() && pass.audio.isDry()
        ? pass.supply.first()
        : first;
  }

  private boolean isOver() throws IOException {
    boolean over = pass.hasShownAll() && pass.audio.isOver() && soundtrack.next() == null;
    if (pass.clock.hasStarted()) {
      long now = pass.clock.now();
      over &= soundtrack.countUntil(now) && now >= Math.max(pass.picturesEnd, soundtrack.end());
      over |= now >= deck.endOf(pass);
    } else {
      over |= running && time >= deck.endOf(pass);
    }
    if (over && !deck.isPaused()) {
      deck.finish(pass);
    }
    return over;
  }
}
