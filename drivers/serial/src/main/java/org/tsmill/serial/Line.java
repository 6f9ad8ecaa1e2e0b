package org.tsmill.serial;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;

/** Bytes to and from a board, which may be lost or changed, but never overtake each other. */
interface Line extends Closeable {
  void write(byte[] bytes, int length) throws IOException;

  /** Waits at most {@code time} for bytes, and returns how many have come. */
  int read(byte[] bytes, Duration time) throws IOException;

  /** The clock that deadlines go by. */
  long nanos() throws IOException;
}
