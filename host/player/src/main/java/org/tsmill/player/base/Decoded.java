package org.tsmill.player.base;

/** A picture, or an audio frame. */
public interface Decoded {
  long pts();

  long duration();

  /** Frees what the garbage collector would not. */
  default void release() {}
}
