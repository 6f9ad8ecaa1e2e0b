package org.tsmill.player.control;

import java.math.BigDecimal;
import org.tsmill.player.base.Nanos;

/** How playback stands, for the strip under the picture. */
public final class Status {
  private static final String GAP = "    ";

  private Status() {}

  public static String of(PlaybackControl deck) {
    StringBuilder text = new StringBuilder(Nanos.text(deck.position()));
    if (deck.isLive()) {
      text.append(" live");
    } else if (lengthOf(deck) > 0) {
      text.append(" / ").append(Nanos.text(lengthOf(deck)));
    }
    if (deck.speed() != 1) {
      text.append(GAP)
          .append(BigDecimal.valueOf(deck.speed()).stripTrailingZeros().toPlainString())
          .append('x');
    }
    text.append(deck.isPaused() ? GAP + "paused" : "").append(deck.isMuted() ? GAP + "muted" : "");
    return text.append(GAP).append(deck.contents().menu().summary()).toString();
  }

  public static double progressOf(PlaybackControl deck) {
    return lengthOf(deck) == 0 ? 0 : Math.min(1, (double) deck.position() / lengthOf(deck));
  }

  /** 0 if it is unknown. */
  public static long lengthOf(PlaybackControl deck) {
    PlaybackControl.Contents contents = deck.contents();
    return contents.end() == Nanos.NONE || deck.isLive()
        ? 0
        : Math.max(0, contents.end() - contents.origin());
  }
}
