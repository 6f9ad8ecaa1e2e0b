package org.tsmill.io.net;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Where datagrams go. */
interface Wire {
  /** Sends to the port that lies {@code portOffset} above the stream's own. */
  void send(int portOffset, ByteBuffer datagram) throws IOException;
}
