package org.tsmill.player;

/** A picture, or an audio frame. */
interface Decoded {
  long pts();

  long duration();

  /** Frees what the garbage collector would not. */
  default void release() {}
}
