package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Crc32;

/**
 * A section, in the short or the long form (ISO/IEC 13818-1, 2.4.4.10). Two are equal if their
 * bytes are. The fields that only the long form has are 0 in a short one.
 */
public final class Section {
  /** The most bytes in a section of any table. */
  public static final int MAX_SIZE = 4096;

  /** The most bytes in a section of a PAT, CAT or SDT. */
  private static final int MAX_PSI_SIZE = 1024;

  private static final int SHORT_HEADER_SIZE = 3;
  private static final int LONG_HEADER_SIZE = 8;

  /** Values of table_id. */
  private static final int FIRST_PRIVATE = 0x40;

  private static final int STUFFING = 0x72;
  private static final int TIME_OFFSET = 0x73;

  private final byte[] bytes;

  private Section(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Empty unless the bytes are as many as their section_length says. The CRC is not checked. */
  public static Optional<Section> parse(byte[] bytes) {
    boolean whole =
        bytes.length >= SHORT_HEADER_SIZE
            && bytes.length == SHORT_HEADER_SIZE + (BigEndian.u16(bytes, 1) & 0xFFF);
    return whole ? Optional.of(new Section(bytes.clone())) : Optional.empty();
  }

  /** A section in the short form. It gets a CRC if its table has one, as the TOT does. */
  public static Section shortForm(int tableId, byte[] body) {
    return of(tableId, tableId < FIRST_PRIVATE ? 0b0011 : 0b0111, body);
  }

  /** A section in the long form that is in force now, with its CRC. */
  public static Section longForm(
      int tableId, int extension, int version, int number, int lastNumber, byte[] body) {
    FieldWriter fields = new FieldWriter().put(16, fitting(extension, 16, "table_id_extension"));
    fields.reserved(2).put(5, fitting(version, 5, "version_number")).flag(true);
    fields.put(8, fitting(number, 8, "section_number"));
    fields.put(8, fitting(lastNumber, 8, "last_section_number"));
    return of(tableId, tableId < FIRST_PRIVATE ? 0b1011 : 0b1111, fields.put(body).toBytes());
  }

  /** {@code form} is the four bits between table_id and section_length. */
  static Section of(int tableId, int form, byte[] content) {
    int crcSize = hasCrc(tableId, form >= 0b1000) ? Crc32.SIZE : 0;
    int size = SHORT_HEADER_SIZE + content.length + crcSize;
    if (size > MAX_SIZE) {
      throw new IllegalArgumentException("a section holds " + MAX_SIZE + " bytes, not " + size);
    }
    FieldWriter fields = new FieldWriter().put(8, fitting(tableId, 8, "table_id")).put(4, form);
    fields.put(12, size - SHORT_HEADER_SIZE).put(content).put(new byte[crcSize]);
    return sealed(fields.toBytes());
  }

  /** The section of these bytes, once their CRC is made right. */
  static Section sealed(byte[] bytes) {
    Section section = new Section(bytes);
    if (section.hasCrc()) {
      int end = bytes.length - Crc32.SIZE;
      BigEndian.put(bytes, end, Crc32.SIZE, Crc32.update(Crc32.INITIAL, bytes, 0, end));
    }
    return section;
  }

  /** Spreads entries over as many sections as they need, each of which starts with {@code head}. */
  static List<Section> spread(
      int tableId, int extension, int version, byte[] head, List<byte[]> entries) {
    int room = MAX_PSI_SIZE - LONG_HEADER_SIZE - head.length - Crc32.SIZE;
    List<FieldWriter> bodies = new ArrayList<>(List.of(new FieldWriter().put(head)));
    int used = 0;
    for (byte[] entry : entries) {
      if (used > 0 && used + entry.length > room) {
        bodies.add(new FieldWriter().put(head));
        used = 0;
      }
      bodies.get(bodies.size() - 1).put(entry);
      used += entry.length;
    }
    List<Section> sections = new ArrayList<>();
    for (FieldWriter body : bodies) {
      sections.add(
          longForm(
              tableId, extension, version, sections.size(), bodies.size() - 1, body.toBytes()));
    }
    return List.copyOf(sections);
  }

  public int tableId() {
    return BigEndian.u8(bytes, 0);
  }

  /** Whether it has section_syntax_indicator, and room for the header and CRC that go with it. */
  public boolean isLongForm() {
    return bytes[1] < 0 && bytes.length >= LONG_HEADER_SIZE + Crc32.SIZE && tableId() != STUFFING;
  }

  /** table_id_extension, such as the program of a PMT or the transport stream of a PAT. */
  public int extension() {
    return isLongForm() ? BigEndian.u16(bytes, 3) : 0;
  }

  public int version() {
    return isLongForm() ? bytes[5] >> 1 & 0x1F : 0;
  }

  /** False if it only announces a table that is not in force yet. */
  public boolean isCurrent() {
    return !isLongForm() || (bytes[5] & 1) != 0;
  }

  public int number() {
    return isLongForm() ? BigEndian.u8(bytes, 6) : 0;
  }

  public int lastNumber() {
    return isLongForm() ? BigEndian.u8(bytes, 7) : 0;
  }

  /** Whether it should end with a CRC: in the long form, and in a TOT or an SCTE-35 cue. */
  public boolean hasCrc() {
    return hasCrc(tableId(), bytes[1] < 0);
  }

  private static boolean hasCrc(int tableId, boolean longForm) {
    return (longForm && tableId != STUFFING)
        || tableId == TIME_OFFSET
        || tableId == SpliceInfo.TABLE_ID;
  }

  /** False if it has a CRC, and that is wrong. */
  public boolean isIntact() {
    return !hasCrc() || Crc32.update(Crc32.INITIAL, bytes, 0, bytes.length) == 0;
  }

  /** What lies between the header and the CRC. */
  public byte[] body() {
    FieldReader body = fields();
    return body.bytes(body.remaining());
  }

  FieldReader fields() {
    int from = isLongForm() ? LONG_HEADER_SIZE : SHORT_HEADER_SIZE;
    return new FieldReader(bytes, from, Math.max(from, bytes.length - (hasCrc() ? Crc32.SIZE : 0)));
  }

  /** Whether it is in the long form, of this table, and has at least so long a body. */
  boolean isOf(int tableId, int leastBody) {
    return tableId() == tableId && isLongForm() && fields().remaining() >= leastBody;
  }

  /** In bytes, from table_id to the end of the CRC. */
  public int size() {
    return bytes.length;
  }

  /** All its bytes. */
  public byte[] toBytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Section that && Arrays.equals(bytes, that.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** Its bytes in hexadecimal. */
  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes);
  }
}
