package org.tsmill.player;

import java.math.BigDecimal;

/** How playback stands, for the strip under the picture. */
final class Status {
  private static final String GAP = "    ";

  private Status() {}

  static String of(Deck deck) {
    StringBuilder text = new StringBuilder(Time.text(deck.position()));
    if (deck.isLive()) {
      text.append(" live");
    } else if (lengthOf(deck) > 0) {
      text.append(" / ").append(Time.text(lengthOf(deck)));
    }
    if (deck.speed() != 1) {
      text.append(GAP)
          .append(BigDecimal.valueOf(deck.speed()).stripTrailingZeros().toPlainString())
          .append('x');
    }
    text.append(deck.isPaused() ? GAP + "paused" : "").append(deck.isMuted() ? GAP + "muted" : "");
    return text.append(GAP).append(deck.contents().menu().summary()).toString();
  }

  static double progressOf(Deck deck) {
    return lengthOf(deck) == 0 ? 0 : Math.min(1, (double) deck.position() / lengthOf(deck));
  }

  /** 0 if it is unknown. */
  static long lengthOf(Deck deck) {
    Deck.Contents contents = deck.contents();
    return contents.end() == Time.NONE || deck.isLive()
        ? 0
        : Math.max(0, contents.end() - contents.origin());
  }
}
