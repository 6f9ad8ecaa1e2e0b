package org.tsmill.io.net.rtp;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Where datagrams go. */
public interface DatagramSender {
  /** Sends to the port that lies {@code portOffset} above the stream's own. */
  void send(int portOffset, ByteBuffer datagram) throws IOException;
}
