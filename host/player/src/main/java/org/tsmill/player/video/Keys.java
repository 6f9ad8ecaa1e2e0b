package org.tsmill.player.video;

import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.util.function.Consumer;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.player.control.Status;

/** What each key does. docs/play.md has the table. */
final class Keys extends KeyAdapter {
  private static final long MINUTE = 60 * Nanos.SECOND;

  private final PlaybackControl deck;
  private final Runnable toggleFullScreen;
  private final Consumer<String> refusals;

  Keys(PlaybackControl deck, Runnable toggleFullScreen, Consumer<String> refusals) {
    this.deck = deck;
    this.toggleFullScreen = toggleFullScreen;
    this.refusals = refusals;
  }

  @Override
  public void keyPressed(KeyEvent event) {
    switch (event.getKeyCode()) {
      case KeyEvent.VK_LEFT -> sought(deck.seekBy(-10 * Nanos.SECOND));
      case KeyEvent.VK_RIGHT -> sought(deck.seekBy(10 * Nanos.SECOND));
      case KeyEvent.VK_DOWN -> sought(deck.seekBy(-MINUTE));
      case KeyEvent.VK_UP -> sought(deck.seekBy(MINUTE));
      case KeyEvent.VK_PAGE_DOWN -> sought(deck.seekBy(-10 * MINUTE));
      case KeyEvent.VK_PAGE_UP -> sought(deck.seekBy(10 * MINUTE));
      case KeyEvent.VK_HOME -> sought(deck.seekTo(0));
      case KeyEvent.VK_BACK_SPACE -> paced(deck.setSpeed(1));
      case KeyEvent.VK_ESCAPE -> deck.stop();
      default -> {}
    }
  }

  @Override
  public void keyTyped(KeyEvent event) {
    switch (Character.toLowerCase(event.getKeyChar())) {
      case ' ', 'p' -> deck.togglePause();
      case '[' -> paced(deck.slower());
      case ']' -> paced(deck.faster());
      case 'r' -> paced(deck.rewind());
      case 'a' -> unless(deck.nextAudio(), "there is no other audio track");
      case 'c' -> unless(deck.nextProgram(), "there is no other program");
      case 'm' -> deck.toggleMute();
      case 'f' -> toggleFullScreen.run();
      case 'q' -> deck.stop();
      default -> {}
    }
  }

  /** A click on the strip, at a share of its width. */
  void seekToShare(double share) {
    long length = Status.lengthOf(deck);
    sought(length > 0 && deck.seekTo(Math.round(share * length)));
  }

  private void sought(boolean done) {
    unless(done, "this input cannot seek there; a recording of it can");
  }

  private void paced(boolean done) {
    unless(done, "this input cannot be played at that speed; a recording of it can");
  }

  private void unless(boolean done, String refusal) {
    if (!done) {
      refusals.accept(refusal);
    }
  }
}
