package org.tsmill.player;

/** How a frame's time stamp stands to the master clock when its turn comes. */
public enum Timing {
  /** Dropped, since holding it would block all behind it. */
  EXTREMELY_EARLY,
  /** Held until its time. */
  EARLY,
  /** Presented at once. */
  PUNCTUAL,
  /** Presented at once; of sound, the part that is past is left out. */
  LATE,
  /** Dropped. */
  EXTREMELY_LATE
}
