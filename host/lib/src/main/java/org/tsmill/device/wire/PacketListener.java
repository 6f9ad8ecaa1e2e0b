package org.tsmill.device.wire;

import java.io.IOException;
import org.tsmill.si.Section;

/** Hears what the demux finds, in the order of the input. */
public interface PacketListener {
  void packet(ReceivedPacket packet) throws IOException;

  /**
   * The short way for nearly all packets: {@code count} routine ones in a row, with no sections,
   * that are like {@code first} but for their counters. Their data lie {@link
   * ReceivedPacket#stride} apart. If this returns false, each goes to {@link #packet}.
   */
  default boolean takesRun(ReceivedPacket first, int count) throws IOException {
    return false;
  }

  /**
   * A whole section has ended in {@code packet}, which was just passed to {@link #packet}. {@code
   * crcOk} means nothing for a table that has no CRC.
   */
  default void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {}

  /** Packets of {@code size} bytes start at {@code position}. */
  default void sync(long position, int size) throws IOException {}

  /** The bytes from {@code position} up to the next sync, or the end, are in no packet. */
  default void loss(long position) throws IOException {}

  /** The input is over, and had {@code length} bytes. */
  default void end(long length) throws IOException {}
}
