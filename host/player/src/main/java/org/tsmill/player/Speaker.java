package org.tsmill.player;

/** A sound card. It is fed without a pause, with silence if need be, since it is the clock. */
interface Speaker extends AutoCloseable {
  /** How much sound its buffer should hold. */
  long BUFFER = 120 * Time.MILLI;

  /** Whether it takes a block now, without waiting. */
  boolean hasRoom();

  void write(short[] block);

  /** The samples that it has played on each channel. */
  long played();

  @Override
  default void close() {}
}
