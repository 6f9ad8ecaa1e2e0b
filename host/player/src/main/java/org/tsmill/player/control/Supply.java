package org.tsmill.player.control;

import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Menu;

/** How far the demux has got, which tells a pause in a stream from input that is overdue. */
public final class Supply {
  /** A stream that is this far behind the other has paused, or its PID is empty. */
  static final long LONGEST_SKEW = 3 * Nanos.SECOND;

  private long first = Nanos.NONE;
  private long video = Nanos.NONE;
  private long audio = Nanos.NONE;
  private Menu menu = Menu.EMPTY;
  private volatile boolean full;
  private volatile boolean ended;

  synchronized void note(CodedUnit unit, Menu chosen) {
    first = first == Nanos.NONE ? unit.time() : first;
    video = unit.isVideo() ? unit.time() : video;
    audio = unit.isVideo() ? audio : unit.time();
    menu = chosen;
  }

  /** The time of the first unit, if there has been one. */
  public synchronized long first() {
    return first;
  }

  /** Whether the demux waits for the buffers to empty. */
  void setFull(boolean waits) {
    full = waits;
  }

  public boolean isFull() {
    return full;
  }

  void end() {
    ended = true;
  }

  public boolean hasEnded() {
    return ended;
  }

  /** Whether a unit follows on in its own stream, while the other is about to run out. */
  synchronized boolean outruns(CodedUnit unit, long reached) {
    long own = unit.isVideo() ? video : audio;
    long other = unit.isVideo() ? audio : video;
    return other != Nanos.NONE
        && other < reached + LONGEST_SKEW / 2
        && unit.time() < own + LONGEST_SKEW;
  }

  /** Whether waiting would bring no more of what is due by {@code time}. */
  synchronized boolean covers(long time) {
    boolean eachHasGotThere =
        first != Nanos.NONE
            && (menu.video() == null || video >= time)
            && (menu.audio() == null || audio >= time);
    return ended || full || eachHasGotThere || Math.max(video, audio) >= time + LONGEST_SKEW;
  }
}
