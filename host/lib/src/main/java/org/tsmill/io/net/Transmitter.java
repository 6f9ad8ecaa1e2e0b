package org.tsmill.io.net;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Puts payloads on the wire: bare, or in RTP with any FEC. */
final class Transmitter {
  private final Wire wire;
  private final boolean rtp;
  private final @Nullable FecEncoder fec;

  // RFC 3550, 5.1, wants these three to start at random.
  private final int ssrc = ThreadLocalRandom.current().nextInt();
  private final int firstTimestamp = ThreadLocalRandom.current().nextInt();
  private int sequence = ThreadLocalRandom.current().nextInt(1 << 15);

  private long datagrams;
  private long fecDatagrams;
  private long bytes;

  Transmitter(Wire wire, boolean rtp, @Nullable FecMatrix matrix) {
    this.wire = wire;
    this.rtp = rtp;
    fec = matrix == null ? null : new FecEncoder(matrix, this::sendFec);
  }

  /** {@code time} is the stream's, in nanoseconds. */
  synchronized void send(ByteBuffer payload, long time) throws IOException {
    int size = payload.remaining();
    if (rtp) {
      int timestamp = firstTimestamp + (int) (time * 9 / 100_000);
      RtpPacket packet = RtpPacket.of(sequence++, timestamp, ssrc, payload);
      wire.send(0, ByteBuffer.wrap(packet.bytes()));
      if (fec != null) {
        fec.protect(packet);
      }
    } else {
      wire.send(0, payload);
    }
    datagrams++;
    bytes += size;
  }

  synchronized void finish() throws IOException {
    if (fec != null) {
      fec.finish();
    }
  }

  synchronized String summary() {
    return counted(datagrams, "datagram")
        + " sent, with "
        + bytes
        + " bytes of the stream"
        + (fec == null ? "" : ", and " + fecDatagrams + " of FEC");
  }

  private synchronized void sendFec(int portOffset, ByteBuffer datagram) throws IOException {
    wire.send(portOffset, datagram);
    fecDatagrams++;
  }
}
