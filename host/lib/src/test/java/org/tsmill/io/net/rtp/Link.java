package org.tsmill.io.net.rtp;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.tsmill.io.Reception;
import org.tsmill.testing.Payloads;

/** An RTP receiver with no sockets, to which a datagram comes every millisecond. */
public final class Link {
  public static final long MILLISECOND = 1_000_000;

  /** {@code index} numbers the media from 0, and is -1 for FEC. */
  record Datagram(int portOffset, int index, ByteBuffer bytes) {}

  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final ReceptionCounts counts = new ReceptionCounts();
  private final Depacketizer receiver;
  private long now = -5000 * MILLISECOND;

  Link(boolean expectsRtp, boolean hearsFec) {
    receiver =
        new Depacketizer(
            expectsRtp,
            hearsFec,
            1000 * MILLISECOND,
            counts,
            bytes -> output.writeBytes(copyOf(bytes)));
  }

  /** Payloads of one to three packets, all different. */
  static List<byte[]> payloads(int count, long seed) {
    Random random = new Random(seed);
    List<byte[]> payloads = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] payload = new byte[188 * (1 + random.nextInt(3))];
      random.nextBytes(payload);
      payload[0] = 0x47;
      payloads.add(payload);
    }
    return payloads;
  }

  public static byte[] copyOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return bytes;
  }

  public static byte[] joined(List<byte[]> payloads) {
    return Payloads.join(payloads.toArray(byte[][]::new));
  }

  public static byte[] rtp(int sequence, int ssrc, byte[] payload) {
    return RtpPacket.of(sequence, sequence * 900, ssrc, ByteBuffer.wrap(payload)).bytes();
  }

  /** The same packet with two CSRCs, an extension of one word, padding and the marker. */
  static byte[] adorned(byte[] plain) {
    byte[] header = Arrays.copyOf(plain, 12);
    header[0] = (byte) 0xB2;
    header[1] |= (byte) 0x80;
    return Payloads.join(
        header,
        Payloads.hex("00000001 00000002 BEDE0001 10AA0000"),
        Arrays.copyOfRange(plain, 12, plain.length),
        Payloads.hex("000003"));
  }

  /** All that a sender with FEC emits, in order. Every fifth packet is adorned. */
  static List<Datagram> protect(List<byte[]> payloads, int firstSequence, FecMatrix matrix)
      throws IOException {
    List<Datagram> sent = new ArrayList<>();
    FecEncoder fec = new FecEncoder(matrix, (port, fecs) -> sent.add(new Datagram(port, -1, fecs)));
    for (int i = 0; i < payloads.size(); i++) {
      byte[] plain = rtp(firstSequence + i, 7, payloads.get(i));
      byte[] packet = i % 5 == 3 ? adorned(plain) : plain;
      sent.add(new Datagram(0, i, ByteBuffer.wrap(packet)));
      fec.protect(RtpPacket.parse(packet));
    }
    fec.finish();
    return sent;
  }

  Link send(byte[] media) {
    receiver.media(media, now);
    return pause(1);
  }

  Link send(List<Datagram> datagrams) {
    for (Datagram datagram : datagrams) {
      if (datagram.portOffset == 0) {
        send(copyOf(datagram.bytes));
      } else {
        receiver.fec(copyOf(datagram.bytes));
        pause(0);
      }
    }
    return this;
  }

  Link pause(long millis) {
    now += millis * MILLISECOND;
    receiver.advance(now);
    return this;
  }

  /** The sender falls silent. */
  Link end() {
    return pause(1000);
  }

  byte[] received() {
    return output.toByteArray();
  }

  Reception counts() {
    return counts.snapshot();
  }
}
