package org.tsmill.io.net.rtp;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Sends payloads: bare, or in RTP with any FEC. */
public final class Transmitter {
  private final DatagramSender sender;
  private final boolean rtp;
  private final @Nullable FecEncoder fec;

  // RFC 3550, 5.1, wants these three to start at random.
  private final int ssrc = ThreadLocalRandom.current().nextInt();
  private final int firstTimestamp = ThreadLocalRandom.current().nextInt();
  private int sequence = ThreadLocalRandom.current().nextInt(1 << 15);

  private long datagrams;
  private long fecDatagrams;
  private long bytes;

  public Transmitter(DatagramSender sender, boolean rtp, @Nullable FecMatrix matrix) {
    this.sender = sender;
    this.rtp = rtp;
    fec = matrix == null ? null : new FecEncoder(matrix, this::sendFec);
  }

  /** {@code time} is the stream's, in nanoseconds. */
  public synchronized void send(ByteBuffer payload, long time) throws IOException {
    int size = payload.remaining();
    if (rtp) {
      int timestamp = firstTimestamp + (int) (time * 9 / 100_000);
      RtpPacket packet = RtpPacket.of(sequence++, timestamp, ssrc, payload);
      sender.send(0, ByteBuffer.wrap(packet.bytes()));
      if (fec != null) {
        fec.protect(packet);
      }
    } else {
      sender.send(0, payload);
    }
    datagrams++;
    bytes += size;
  }

  public synchronized void finish() throws IOException {
    if (fec != null) {
      fec.finish();
    }
  }

  public synchronized String summary() {
    return counted(datagrams, "datagram")
        + " sent, with "
        + bytes
        + " bytes of the stream"
        + (fec == null ? "" : ", and " + fecDatagrams + " of FEC");
  }

  private synchronized void sendFec(int portOffset, ByteBuffer datagram) throws IOException {
    sender.send(portOffset, datagram);
    fecDatagrams++;
  }
}
