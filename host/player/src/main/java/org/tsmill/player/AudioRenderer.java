package org.tsmill.player;

import java.io.IOException;
import java.util.Arrays;
import org.tsmill.timing.Drift;

/** Feeds the sound card from the pass of the moment, and so drives the master clock. */
final class AudioRenderer {
  private final Deck deck;
  private final SoundCard card;
  private final Drift cardClock;
  private final Pace pace;
  private final Thresholds thresholds;
  private final Tally tally;
  private final short[] block = new short[Sound.BLOCK * Sound.CHANNELS];

  AudioRenderer(
      Deck deck, SoundCard card, Drift cardClock, Pace pace, Thresholds thresholds, Tally tally) {
    this.deck = deck;
    this.card = card;
    this.cardClock = cardClock;
    this.pace = pace;
    this.thresholds = thresholds;
    this.tally = tally;
  }

  void play(Pass pass) throws IOException {
    Playout playout = new Playout(pass, deck, pace, new Soundtrack(pass, thresholds, tally));
    while (!pass.scope.isAbandoned()) {
      card.awaitRoom(pass.scope);
      long cardTime = card.nextBlock();
      boolean sounds =
          card.isRunning() && playout.fill(block, cardTime, cardClock.timeOf(cardTime));
      if (!sounds || deck.isMuted()) {
        Arrays.fill(block, (short) 0);
      }
      card.write(block);
    }
  }
}
