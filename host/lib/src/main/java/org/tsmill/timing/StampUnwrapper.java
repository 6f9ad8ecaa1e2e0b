package org.tsmill.timing;

import static org.tsmill.codec.AccessUnit.NO_TIME;

import org.tsmill.ts.Clock;

/** Counts one program's time stamps on past 2^33, all against one reference so as to keep sync. */
public final class StampUnwrapper {
  private long reference = NO_TIME;
  private long timeBase;
  private boolean hasMedia;

  /** Subtitles and teletext may have stamps of no meaning, so they lead only when alone. */
  public void expectMedia() {
    hasMedia = true;
  }

  /** A new time base starts, whose first stamp is taken as it is written. */
  public void startOver() {
    reference = NO_TIME;
    timeBase++;
  }

  /** How many time bases came before this one. */
  public long timeBase() {
    return timeBase;
  }

  /** {@code media} is whether the stamp is of audio or video. NO_TIME stays so. */
  public long unwrap(long stamp, boolean media) {
    if (stamp == NO_TIME) {
      return stamp;
    }
    long unwrapped = reference == NO_TIME ? stamp : Clock.STAMP.unwrap(stamp, reference);
    if (media || !hasMedia) {
      reference = unwrapped;
    }
    return unwrapped;
  }
}
