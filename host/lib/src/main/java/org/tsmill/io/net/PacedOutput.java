package org.tsmill.io.net;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.ts.Packet;

/**
 * Sends a transport stream in datagrams of whole packets, each at its time. Writes may be of any
 * size, and block while the writer is ahead. Flushing sends nothing early.
 */
public final class PacedOutput extends OutputStream {
  private static final int USUAL_PACKETS = 7;

  /** The size of the packets is told from the sync bytes of so many. */
  private static final int PROBED_PACKETS = 5;

  private final DatagramUrl url;
  private final Transmitter transmitter;
  private final Outbox outbox;
  private final Closeable socket;
  private final ByteBuffer pending = ByteBuffer.allocate(PROBED_PACKETS * Packet.SIZE_WITH_PARITY);
  private @Nullable Timetable timetable;
  private int packetSize;
  private boolean closed;

  PacedOutput(DatagramUrl url, Transmitter transmitter, Pace pace, Ticker clock, Closeable socket) {
    this.url = url;
    this.transmitter = transmitter;
    this.socket = socket;
    outbox = new Outbox(transmitter, pace, clock);
  }

  /** If the stream comes from a live input, the pace follows that input's clock. */
  public static PacedOutput open(DatagramUrl url, @Nullable FecMatrix fec, boolean fromLiveInput)
      throws IOException {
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
    Wire wire =
        (portOffset, datagram) -> {
          try {
            channel.send(datagram, new InetSocketAddress(host, url.port() + portOffset));
          } catch (IOException e) {
            throw failure(url, e);
          }
        };
    Transmitter transmitter = new Transmitter(wire, url.isRtp(), fec);
    return new PacedOutput(url, transmitter, new Pace(fromLiveInput), Ticker.SYSTEM, channel);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (closed) {
      throw new IOException(url.name() + ": is closed");
    }
    for (int done = 0; done < length && !outbox.isStopped(); ) {
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
      if (timetable != null || !pending.hasRemaining()) {
        passPackets();
      }
    }
  }

  /** From any thread: drops what is not sent, and all that is written from now on. */
  public void stop() {
    outbox.stop();
  }

  public boolean isStopped() {
    return outbox.isStopped();
  }

  /** What has been sent, on one line. */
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
        if (!outbox.isStopped() && (timetable != null || pending.position() > 0)) {
          passPackets().finish();
        }
      } finally {
        outbox.finish();
      }
    }
    if (pending.position() > 0 && !outbox.isStopped()) {
      throw url.refusal("the stream ends within a packet, which was not sent");
    }
  }

  private Timetable passPackets() throws IOException {
    try {
      if (timetable == null) {
        packetSize = isInSync(Packet.SIZE) ? Packet.SIZE : Packet.SIZE_WITH_PARITY;
        if (!isInSync(packetSize)) {
          throw url.refusal("only a transport stream of 188- or 204-byte packets can be sent");
        }
        long bitRate = url.number("bitrate").orElse(0);
        timetable =
            new Timetable(
                url.name(), packetSize, packetsEach(url, packetSize), bitRate, outbox::put);
      }
      int at = 0;
      for (; at + packetSize <= pending.position(); at += packetSize) {
        timetable.add(pending.array(), at);
      }
      pending.flip().position(at).compact();
      return timetable;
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
