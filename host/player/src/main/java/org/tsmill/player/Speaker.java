package org.tsmill.player;

/** A sound card. It is fed without a pause, with silence if need be, since it is the clock. */
interface Speaker extends AutoCloseable {
  /** How much sound it is kept ahead by. */
  long LEAD = 100 * Time.MILLI;

  /** Takes a block. It has room for more than {@link #LEAD}. */
  void write(short[] block);

  /** The samples that it has played on each channel. */
  long played();

  @Override
  default void close() {}
}
