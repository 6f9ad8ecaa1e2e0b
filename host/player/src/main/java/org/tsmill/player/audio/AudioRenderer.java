package org.tsmill.player.audio;

import java.io.IOException;
import java.util.Arrays;
import org.tsmill.player.Thresholds;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.Pace;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.timing.Drift;

/** Feeds the sound card from the pass of the moment, and so drives the master clock. */
public final class AudioRenderer {
  private final PlaybackControl deck;
  private final SoundCard card;
  private final Drift cardClock;
  private final Pace pace;
  private final Thresholds thresholds;
  private final FrameTally tally;
  private final short[] block = new short[AudioFrame.BLOCK * AudioFrame.CHANNELS];

  public AudioRenderer(
      PlaybackControl deck,
      SoundCard card,
      Drift cardClock,
      Pace pace,
      Thresholds thresholds,
      FrameTally tally) {
    this.deck = deck;
    this.card = card;
    this.cardClock = cardClock;
    this.pace = pace;
    this.thresholds = thresholds;
    this.tally = tally;
  }

  public void play(Pass pass) throws IOException {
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
