package org.tsmill.serial;

import java.io.IOException;
import org.tsmill.device.DeviceException;

/** One side of an exchange of frames, which {@link Connection} drives. */
interface FrameExchange {
  /** Sends what is due. */
  void speak() throws IOException;

  /** Sends a frame that the board must answer. */
  void ask() throws IOException;

  /** Takes a sound frame, and tells whether it has moved things on. */
  boolean hear(long header, byte[] payload, int offset, int length) throws IOException;

  /** Why the board answers and yet nothing moves. */
  DeviceException standstill();
}
