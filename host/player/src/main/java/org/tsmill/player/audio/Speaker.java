package org.tsmill.player.audio;

import org.tsmill.player.base.Nanos;

/** A sound card. It is fed without a pause, with silence if need be, since it is the clock. */
public interface Speaker extends AutoCloseable {
  /** How much sound its buffer should hold. */
  long BUFFER = 120 * Nanos.MILLI;

  /** Whether it takes a block now, without waiting. */
  boolean hasRoom();

  void write(short[] block);

  /** The samples that it has played on each channel. */
  long played();

  @Override
  default void close() {}
}
