package org.tsmill.device;

import java.io.Closeable;
import java.io.IOException;

/** A running packetizer or demux. Closing it drops any output that {@link #drain} has not got. */
public interface Engine extends Closeable {
  /** The core's two engines. */
  enum Kind {
    PACKETIZER,
    DEMUX
  }

  /**
   * What an engine has done since it started.
   *
   * @param packets packets sent or found
   * @param rejects commands rejected
   * @param cycles clock cycles in which it had work; 0 on a device that does not count them
   */
  record Counters(long packets, long rejects, long cycles) {}

  /** Takes commands, cut into pieces of any size. */
  void write(byte[] commands, int offset, int length) throws IOException;

  /** Returns once the output of all complete commands so far has been written. */
  Counters drain() throws IOException;
}
