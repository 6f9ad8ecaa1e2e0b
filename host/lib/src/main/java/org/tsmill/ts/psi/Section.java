package org.tsmill.ts.psi;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;

/**
 * A section in the long form (ISO/IEC 13818-1, 2.4.4.10).
 *
 * @param extension table_id_extension: the program, or the transport stream's id
 * @param current current_next_indicator
 * @param body what lies between the header and the CRC
 */
public record Section(
    int tableId,
    int extension,
    int version,
    boolean current,
    int number,
    int lastNumber,
    ByteBuffer body) {
  private static final int HEADER_SIZE = 8;

  /** The most body bytes in a section of a PAT, PMT or SDT. */
  public static final int MAX_BODY_SIZE = 1024 - HEADER_SIZE - Crc32.SIZE;

  /** Empty if the section has the short form or is too short. The CRC is the core's to check. */
  public static Optional<Section> parse(byte[] bytes) {
    if (bytes.length < HEADER_SIZE + Crc32.SIZE || (bytes[1] & 0x80) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new Section(
            BigEndian.u8(bytes, 0),
            BigEndian.u16(bytes, 3),
            (bytes[5] >> 1) & 0x1F,
            (bytes[5] & 1) != 0,
            BigEndian.u8(bytes, 6),
            BigEndian.u8(bytes, 7),
            ByteBuffer.wrap(bytes, HEADER_SIZE, bytes.length - HEADER_SIZE - Crc32.SIZE).slice()));
  }

  /** Spreads entries over as many sections as they need, each of which starts with {@code head}. */
  static List<Section> spread(
      int tableId, int extension, int version, byte[] head, List<ByteBuffer> entries) {
    List<ByteBuffer> bodies =
        new ArrayList<>(List.of(ByteBuffer.allocate(MAX_BODY_SIZE).put(head)));
    for (ByteBuffer entry : entries) {
      if (bodies.get(bodies.size() - 1).remaining() < entry.remaining()) {
        bodies.add(ByteBuffer.allocate(MAX_BODY_SIZE).put(head));
      }
      bodies.get(bodies.size() - 1).put(entry.duplicate());
    }
    List<Section> sections = new ArrayList<>();
    int last = bodies.size() - 1;
    for (ByteBuffer body : bodies) {
      sections.add(
          new Section(tableId, extension, version, true, sections.size(), last, body.flip()));
    }
    return sections;
  }

  /** The body, to be read from its start. */
  @Override
  public ByteBuffer body() {
    return body.duplicate();
  }

  /** The section without its CRC, which the core adds. */
  public byte[] toBytes() {
    byte[] bytes = new byte[HEADER_SIZE + body.remaining()];
    // The bit after section_syntax_indicator is 0 in MPEG's tables and 1 in DVB's.
    int form = tableId < 0x40 ? 0xB000 : 0xF000;
    ByteBuffer.wrap(bytes)
        .put((byte) tableId)
        .putShort((short) (form | (bytes.length - 3 + Crc32.SIZE)))
        .putShort((short) extension)
        .put((byte) (0xC0 | version << 1 | (current ? 1 : 0)))
        .put((byte) number)
        .put((byte) lastNumber)
        .put(body());
    return bytes;
  }

  static int read16(ByteBuffer body) {
    return Short.toUnsignedInt(body.getShort());
  }

  static void write16(ByteArrayOutputStream body, int value) {
    body.write(value >> 8);
    body.write(value);
  }
}
