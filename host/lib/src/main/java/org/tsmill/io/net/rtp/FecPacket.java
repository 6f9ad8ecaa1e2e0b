package org.tsmill.io.net.rtp;

import static org.tsmill.io.net.rtp.RtpPacket.HEADER_SIZE;
import static org.tsmill.io.net.rtp.RtpPacket.VERSION_2;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;

/**
 * The XOR of one row or column of RTP packets, laid out as its FEC datagram (SMPTE 2022-1). Adding
 * all of them but one to it again leaves that one.
 */
final class FecPacket {
  private static final int FEC_TYPE = 96;

  // Where the fields of the FEC header lie in the datagram.
  private static final int FIRST = HEADER_SIZE;
  private static final int LENGTH = HEADER_SIZE + 2;
  private static final int TYPE = HEADER_SIZE + 4;
  private static final int TIMESTAMP = HEADER_SIZE + 8;
  private static final int DIRECTION = HEADER_SIZE + 12;
  private static final int STEP = HEADER_SIZE + 13;
  private static final int COUNT = HEADER_SIZE + 14;
  private static final int BODY = HEADER_SIZE + 16;

  private static final int EXTENDED = 0x80;
  private static final int ROW = 0x40;
  private static final int MARKER = 0x80;

  /** The padding and extension bits and the CSRC count, which the RTP header itself recovers. */
  private static final int LAYOUT_BITS = 0x3F;

  private byte[] sum;

  private FecPacket(byte[] sum) {
    this.sum = sum;
  }

  /** An empty sum for {@code count} packets, {@code step} apart, from {@code first} on. */
  static FecPacket startingAt(RtpPacket first, boolean row, int step, int count) {
    ByteBuffer header = ByteBuffer.allocate(BODY);
    header.put(0, (byte) VERSION_2).put(1, (byte) FEC_TYPE).putInt(4, first.timestamp());
    header.putShort(FIRST, (short) first.sequence()).put(TYPE, (byte) EXTENDED);
    header.put(DIRECTION, (byte) (row ? ROW : 0)).put(STEP, (byte) step).put(COUNT, (byte) count);
    return new FecPacket(header.array());
  }

  /** Null unless it is XOR FEC of a matrix within the limits. */
  static @Nullable FecPacket parse(byte[] datagram) {
    if (datagram.length < BODY
        || (datagram[0] & 0xC0) != VERSION_2
        || (datagram[TYPE] & EXTENDED) == 0
        || BigEndian.get(datagram, TYPE + 1, 3) != 0
        || (datagram[DIRECTION] & ~ROW) != 0) {
      return null;
    }
    FecPacket parity = new FecPacket(datagram);
    return parity.step() > 0 && parity.count() > 0 && FecMatrix.fits(parity.step(), parity.count())
        ? parity
        : null;
  }

  int firstSequence() {
    return (int) BigEndian.get(sum, FIRST, 2);
  }

  boolean isRow() {
    return sum[DIRECTION] == ROW;
  }

  int step() {
    return BigEndian.u8(sum, STEP);
  }

  int count() {
    return BigEndian.u8(sum, COUNT);
  }

  void add(RtpPacket packet) {
    byte[] bytes = packet.bytes();
    int length = bytes.length - HEADER_SIZE;
    if (sum.length < BODY + length) {
      sum = Arrays.copyOf(sum, BODY + length);
    }
    sum[0] ^= (byte) (bytes[0] & LAYOUT_BITS);
    sum[1] ^= (byte) (bytes[1] & MARKER);
    sum[LENGTH] ^= (byte) (length >> 8);
    sum[LENGTH + 1] ^= (byte) length;
    sum[TYPE] ^= (byte) packet.type();
    xor(TIMESTAMP, bytes, 4, 4);
    xor(BODY, bytes, HEADER_SIZE, length);
  }

  /** The datagram, with its number among those of its port. */
  byte[] datagram(int sequence) {
    return ByteBuffer.wrap(sum).putShort(2, (short) sequence).array();
  }

  /** The one packet that has not been added, or null if what is left cannot be one. */
  @Nullable RtpPacket remainder(int sequence, int ssrc) {
    int end = BODY + (int) BigEndian.get(sum, LENGTH, 2);
    for (int i = end; i < sum.length; i++) {
      if (sum[i] != 0) {
        return null;
      }
    }
    if (end > sum.length) {
      return null;
    }
    ByteBuffer packet = ByteBuffer.allocate(HEADER_SIZE + end - BODY);
    packet.put(sum[0]).put((byte) ((sum[1] & MARKER) | (sum[TYPE] & 0x7F)));
    packet.putShort((short) sequence).put(sum, TIMESTAMP, 4).putInt(ssrc);
    return RtpPacket.parse(packet.put(sum, BODY, end - BODY).array());
  }

  private void xor(int at, byte[] bytes, int from, int length) {
    for (int i = 0; i < length; i++) {
      sum[at + i] ^= bytes[from + i];
    }
  }
}
