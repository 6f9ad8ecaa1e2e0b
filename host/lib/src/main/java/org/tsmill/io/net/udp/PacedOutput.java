package org.tsmill.io.net.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.net.NetworkOutput;
import org.tsmill.io.net.rtp.DatagramSender;
import org.tsmill.io.net.rtp.FecMatrix;
import org.tsmill.io.net.rtp.RtpPacket;
import org.tsmill.io.net.rtp.Transmitter;
import org.tsmill.ts.Packet;

/**
 * Sends a transport stream in datagrams of whole packets, each at its time. Writes may be of any
 * size, and block while the writer is ahead. Flushing sends nothing early.
 */
public final class PacedOutput extends NetworkOutput {
  private static final int USUAL_PACKETS = 7;

  /** The size of the packets is told from the sync bytes of so many. */
  private static final int PROBED_PACKETS = 5;

  private final DatagramUrl url;
  private final Transmitter transmitter;
  private final SendQueue queue;
  private final Closeable socket;
  private final ByteBuffer pending = ByteBuffer.allocate(PROBED_PACKETS * Packet.SIZE_WITH_PARITY);
  private @Nullable DatagramTiming timing;
  private int packetSize;
  private boolean closed;

  PacedOutput(
      DatagramUrl url, Transmitter transmitter, SendPace pace, SendClock clock, Closeable socket) {
    this.url = url;
    this.transmitter = transmitter;
    this.socket = socket;
    queue = new SendQueue(transmitter, pace, clock);
  }

  /** If the stream comes from a live input, the pace follows that input's clock. */
  public static PacedOutput open(String text, @Nullable FecMatrix fec, boolean fromLiveInput)
      throws IOException {
    DatagramUrl url = DatagramUrl.parse(text);
    if (fec != null && !url.isRtp()) {
      throw url.refusal("FEC needs the sequence numbers of RTP; use rtp://");
    } else if (fec != null && url.port() + FecMatrix.ROW_PORT_OFFSET > DatagramUrl.MAX_PORT) {
      throw url.refusal("FEC needs the ports 2 and 4 above this one; use a lower port");
    }
    packetsEach(url, Packet.SIZE);
    Sockets sockets = new Sockets(url);
    InetAddress host = sockets.destination();
    DatagramChannel channel;
    try {
      channel = sockets.forSending();
    } catch (SocketException e) {
      throw failure(url, e);
    }
    DatagramSender sender =
        (portOffset, datagram) -> {
          try {
            channel.send(datagram, new InetSocketAddress(host, url.port() + portOffset));
          } catch (IOException e) {
            throw failure(url, e);
          }
        };
    Transmitter transmitter = new Transmitter(sender, url.isRtp(), fec);
    return new PacedOutput(
        url, transmitter, new SendPace(fromLiveInput), SendClock.SYSTEM, channel);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (closed) {
      throw new IOException(url.name() + ": is closed");
    }
    for (int done = 0; done < length && !queue.isStopped(); ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
      if (timing != null || !pending.hasRemaining()) {
        passPackets();
      }
    }
  }

  @Override
  public void stop() {
    queue.stop();
  }

  @Override
  public boolean isStopped() {
    return queue.isStopped();
  }

  @Override
  public String summary() {
    return url.name() + ": " + transmitter.summary();
  }

  /** Returns once all is sent. */
  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (socket) {
      try {
        if (!queue.isStopped() && (timing != null || pending.position() > 0)) {
          passPackets().finish();
        }
      } finally {
        queue.finish();
      }
    }
    if (pending.position() > 0 && !queue.isStopped()) {
      throw url.refusal("the stream ends within a packet, which was not sent");
    }
  }

  private DatagramTiming passPackets() throws IOException {
    try {
      if (timing == null) {
        packetSize = isInSync(Packet.SIZE) ? Packet.SIZE : Packet.SIZE_WITH_PARITY;
        if (!isInSync(packetSize)) {
          throw url.refusal("only a transport stream of 188- or 204-byte packets can be sent");
        }
        long bitRate = url.number("bitrate").orElse(0);
        timing =
            new DatagramTiming(
                url.name(), packetSize, packetsEach(url, packetSize), bitRate, queue::put);
      }
      int at = 0;
      for (; at + packetSize <= pending.position(); at += packetSize) {
        timing.add(pending.array(), at);
      }
      pending.flip().position(at).compact();
      return timing;
    } catch (IOException e) {
      stop();
      throw e;
    }
  }

  private boolean isInSync(int size) {
    for (int at = 0; at < pending.position(); at += size) {
      if (pending.get(at) != Packet.SYNC_BYTE) {
        return false;
      }
    }
    return true;
  }

  /** As in FFmpeg, pkt_size includes the RTP header. */
  private static int packetsEach(DatagramUrl url, int packetSize) throws BadInputException {
    int header = url.isRtp() ? RtpPacket.HEADER_SIZE : 0;
    int size = (int) url.number("pkt_size").orElse(header + (long) USUAL_PACKETS * packetSize);
    if (size < header + packetSize) {
      throw url.refusal("pkt_size must be at least " + (header + packetSize));
    }
    return (size - header) / packetSize;
  }

  private static IOException failure(DatagramUrl url, IOException cause) {
    return new IOException(url.name() + ": cannot send: " + cause.getMessage(), cause);
  }
}
