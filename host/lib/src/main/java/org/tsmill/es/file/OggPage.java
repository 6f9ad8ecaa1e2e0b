package org.tsmill.es.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;

/**
 * A page of an Ogg stream (RFC 3533).
 *
 * @param lacing the size of each segment; one under 255 ends a packet
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record OggPage(int flags, long granule, int serial, int sequence, byte[] lacing, byte[] body) {
  static final String CAPTURE = "OggS\0";
  static final int HEADER = 27;
  static final int FULL = 255;

  /** Flags. */
  static final int CONTINUED = 1;

  static final int FIRST = 2;
  static final int LAST = 4;
  private static final int CRC_AT = 22;

  /**
   * The size of the page that starts here, as far as the bytes up to {@code to} show it: more, if
   * they do not.
   */
  static int sizeAt(byte[] data, int at, int to) {
    int size = HEADER + (to - at < HEADER ? 0 : BigEndian.u8(data, at + HEADER - 1));
    int end = at + size;
    for (int i = at + HEADER; end <= to && i < end; i++) {
      size += BigEndian.u8(data, i);
    }
    return size;
  }

  /** Null if its CRC is wrong. */
  static @Nullable OggPage parse(byte[] page) {
    ByteBuffer fields = ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    int body = HEADER + BigEndian.u8(page, HEADER - 1);
    return fields.getInt(CRC_AT) != crcOf(page)
        ? null
        : new OggPage(
            page[5],
            fields.getLong(6),
            fields.getInt(14),
            fields.getInt(18),
            Arrays.copyOfRange(page, HEADER, body),
            Arrays.copyOfRange(page, body, page.length));
  }

  /**
   * The lacing values of one packet, which are also how Opus gives a size in a transport stream.
   */
  static byte[] lacingOf(int size) {
    byte[] lacing = new byte[size / FULL + 1];
    Arrays.fill(lacing, (byte) FULL);
    lacing[size / FULL] = (byte) (size % FULL);
    return lacing;
  }

  byte[] toBytes() {
    ByteBuffer page =
        ByteBuffer.allocate(HEADER + lacing.length + body.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(CAPTURE.getBytes(US_ASCII))
            .put((byte) flags)
            .putLong(granule)
            .putInt(serial)
            .putInt(sequence)
            .putInt(0)
            .put((byte) lacing.length)
            .put(lacing)
            .put(body);
    return page.putInt(CRC_AT, crcOf(page.array())).array();
  }

  private static int crcOf(byte[] page) {
    int crc = Crc32.update(Crc32.update(0, page, 0, CRC_AT), new byte[Crc32.SIZE], 0, Crc32.SIZE);
    return Crc32.update(crc, page, CRC_AT + Crc32.SIZE, page.length);
  }
}
