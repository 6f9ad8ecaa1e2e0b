package org.tsmill.io.net.rtp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;

/** One RTP datagram (RFC 3550, 5.1). */
public final class RtpPacket {
  public static final int HEADER_SIZE = 12;
  static final int VERSION_2 = 0x80;

  private static final int MPEG_TS = 33;
  private static final int FIRST_DYNAMIC_TYPE = 96;
  private static final int PADDING = 0x20;
  private static final int EXTENSION = 0x10;

  private final byte[] bytes;
  private final int start;
  private final int end;

  private RtpPacket(byte[] bytes, int start, int end) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  /** A packet of a transport stream (RFC 2250, 2). */
  static RtpPacket of(int sequence, int timestamp, int ssrc, ByteBuffer payload) {
    ByteBuffer packet = ByteBuffer.allocate(HEADER_SIZE + payload.remaining());
    packet.put((byte) VERSION_2).put((byte) MPEG_TS).putShort((short) sequence);
    packet.putInt(timestamp).putInt(ssrc).put(payload);
    return new RtpPacket(packet.array(), HEADER_SIZE, packet.capacity());
  }

  /** Null if it is not well-formed. */
  public static @Nullable RtpPacket parse(byte[] bytes) {
    if (bytes.length < HEADER_SIZE || (bytes[0] & 0xC0) != VERSION_2) {
      return null;
    }
    int start = HEADER_SIZE + 4 * (bytes[0] & 0x0F);
    if ((bytes[0] & EXTENSION) != 0) {
      if (start + 4 > bytes.length) {
        return null;
      }
      start += 4 + 4 * (int) BigEndian.get(bytes, start + 2, 2);
    }
    int padding = (bytes[0] & PADDING) == 0 ? 0 : BigEndian.u8(bytes, bytes.length - 1);
    int end = bytes.length - padding;
    return start <= end ? new RtpPacket(bytes, start, end) : null;
  }

  /** The whole datagram. */
  byte[] bytes() {
    return bytes;
  }

  ByteBuffer payload() {
    return ByteBuffer.wrap(bytes, start, end - start);
  }

  int type() {
    return bytes[1] & 0x7F;
  }

  public int sequence() {
    return (int) BigEndian.get(bytes, 2, 2);
  }

  public int timestamp() {
    return (int) BigEndian.get(bytes, 4, 4);
  }

  public int ssrc() {
    return (int) BigEndian.get(bytes, 8, 4);
  }

  /** A dynamic type could be anything, so its payload must show what it is. */
  boolean carriesTransportStream() {
    return type() == MPEG_TS || (type() >= FIRST_DYNAMIC_TYPE && holdsWholePackets());
  }

  boolean holdsWholePackets() {
    int length = end - start;
    return length > 0
        && bytes[start] == Packet.SYNC_BYTE
        && (length % Packet.SIZE == 0 || length % Packet.SIZE_WITH_PARITY == 0);
  }
}
