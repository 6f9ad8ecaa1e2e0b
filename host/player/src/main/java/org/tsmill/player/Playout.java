package org.tsmill.player;

import java.io.IOException;

/** Moves one pass's master clock on, a block of sound at a time, for as long as there is input. */
final class Playout {
  private final Pass pass;
  private final Deck deck;
  private final Pace pace;
  private final Soundtrack soundtrack;
  private boolean running;
  private boolean starved;

  Playout(Pass pass, Deck deck, Pace pace, Soundtrack soundtrack) {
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
    long from = pass.clock.written();
    if (!running || (!pass.supply.hasEnded() && pace.hasLostTrack(from, heard))) {
      from = start(heard);
    }
    if (!running || from >= deck.endOf(pass)) {
      return false;
    }
    long to = from + Math.round(Sound.BLOCK_TIME * pace.rate(from, heard));
    boolean supplied = pace.isSupplied(pass, to + Soundtrack.LOOK_AHEAD);
    boolean decoding = !pass.audio.coded.isEmpty();
    boolean laid = soundtrack.layUntil(to + Soundtrack.LOOK_AHEAD);
    if (!laid && !decoding && !supplied) {
      running = false;
      starved = true;
      pace.starve();
    }
    if (!laid && (decoding || !supplied) && pass.clock.hasStarted()) {
      return false;
    }
    soundtrack.fill(block, from, to);
    pass.clock.add(cardTime, from, to);
    return true;
  }

  private long start(long heard) throws IOException {
    long earliest = earliest();
    long time = earliest == Time.NONE ? earliest : pace.startAt(pass, earliest, heard);
    running = time != Time.NONE;
    if (running && !pass.clock.hasStarted()) {
      pass.start = time;
    }
    if (running && time != pass.clock.written()) {
      soundtrack.moveTo(time);
    }
    if (running && starved && !pass.supply.hasEnded()) {
      deck.countRebuffering();
    }
    starved &= !running;
    return time;
  }

  private long earliest() {
    if (pass.clock.hasStarted()) {
      return pass.clock.written();
    }
    Sound sound = soundtrack.next();
    if (pass.start != Time.NONE) {
      return pass.start;
    }
    long first = Time.earlier(pass.firstPicture, sound == null ? Time.NONE : sound.pts());
    // With nothing to present so far, the clock must run for the demux to read on.
    return first == Time.NONE && pass.supply.isFull() && pass.video.isDry() && pass.audio.isDry()
        ? pass.supply.first()
        : first;
  }

  private boolean isOver() throws IOException {
    boolean over = pass.hasShownAll() && pass.audio.isOver() && soundtrack.next() == null;
    if (pass.clock.hasStarted()) {
      long now = pass.clock.now();
      over &= soundtrack.countUntil(now) && now >= Math.max(pass.picturesEnd, soundtrack.end());
      over |= now >= deck.endOf(pass);
    }
    if (over && !deck.isPaused()) {
      deck.finish(pass);
    }
    return over;
  }
}
