package org.tsmill.pcie;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;

/**
 * A card that holds {@code tsmill_pcie}, as the host sees it: registers, memory that both can
 * reach, and an interrupt. {@link PcieDevice} makes one call at a time, but for {@link
 * #awaitInterrupt}, in which one thread may wait while another uses the registers.
 */
interface Card extends Closeable {
  /**
   * Memory that the card can read and write.
   *
   * @param bytes direct, little-endian and zeroed; it starts on a 4 KiB page
   * @param busAddress where the card finds its first byte
   */
  record Memory(ByteBuffer bytes, long busAddress) {}

  /** The {@code --device} value that names this card, such as {@code pcie:0000:03:00.0}. */
  String name();

  /** Reads a register of the BAR in one 32-bit access. A card that is lost reads as all ones. */
  int read(int address) throws IOException;

  /** Writes a register in one 32-bit access, after all earlier writes to its memory. */
  void write(int address, int value) throws IOException;

  /**
   * Lets the card start reads, writes and interrupts of its own. It is called once, after the card
   * has been told to stop what an earlier host left running and before any {@link #allocate}.
   */
  void enableBusMastering() throws IOException;

  /** Memory that stays valid until {@link #close}. {@code bytes} is a multiple of 4 KiB. */
  Memory allocate(int bytes) throws IOException;

  /**
   * Waits until {@code irq} has risen since this method last returned true. Returns false if the
   * time runs out first. Either answer is only a hint: the caller looks at the card anyway.
   */
  boolean awaitInterrupt(Duration timeout) throws IOException;

  /** Takes the bus from the card, and then frees its memory. */
  @Override
  void close() throws IOException;
}
