package org.tsmill.player.control;

/** Decides when the master clock may start, and how fast it runs. */
public interface Pace {
  /**
   * The media time that a clock which stands should go on from; {@code Nanos.NONE} to wait.
   *
   * @param earliest where it stands; before its start, the time of the first frame that is ready
   * @param heard the system time at which the next block will sound
   */
  long startAt(Pass pass, long earliest, long heard);

  /** The media time that each second of the sound card's is to hold, in seconds. */
  double rate(long time, long heard);

  /** Whether the clock is so far off that it should stop, and start elsewhere. */
  default boolean hasLostTrack(long time, long heard) {
    return false;
  }

  /** Whether waiting would bring no more of what is due by {@code time}. */
  boolean isSupplied(Pass pass, long time);

  /** Playback has run out of input. */
  default void starve() {}
}
