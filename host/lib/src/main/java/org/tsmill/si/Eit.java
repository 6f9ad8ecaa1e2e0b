package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.List;
import java.util.Optional;
import org.tsmill.ts.BigEndian;

/**
 * One section of an event information table (ETSI EN 300 468, 5.2.4). A schedule is sparse and
 * changes a section at a time, so each stands alone. Its events are kept as bytes.
 */
public final class Eit extends Table {
  private static final int ACTUAL_PRESENT = 0x4E;
  private static final int ACTUAL_SCHEDULE = 0x50;
  private static final int LAST_TABLE_ID = 0x6F;

  /** Those before section_length, which some encoders leave clear. */
  private static final byte RESERVED_BITS = 0x70;

  /** Where the ids lie in the section. */
  private static final int SERVICE = 3;

  private static final int TRANSPORT_STREAM = 8;
  private static final int NETWORK = 10;

  private final Section section;

  private Eit(Section section) {
    this.section = section;
  }

  /** Empty if the section is not of an EIT. */
  public static Optional<Eit> parse(Section section) {
    int id = section.tableId();
    return id >= ACTUAL_PRESENT && id <= LAST_TABLE_ID && section.isOf(id, 4)
        ? Optional.of(new Eit(section))
        : Optional.empty();
  }

  /** Whether its service is in the transport stream that it is in, and not in another. */
  public boolean isActual() {
    return section.tableId() == ACTUAL_PRESENT || (section.tableId() & 0xF0) == ACTUAL_SCHEDULE;
  }

  public int serviceId() {
    return section.extension();
  }

  public int transportStreamId() {
    return section.fields().get(16);
  }

  public int originalNetworkId() {
    return section.fields().skip(16).get(16);
  }

  /** The same events, as those of another service. */
  public Eit withIds(int serviceId, int transportStreamId, int originalNetworkId) {
    byte[] bytes = section.toBytes();
    bytes[1] |= RESERVED_BITS;
    BigEndian.put(bytes, SERVICE, 2, fitting(serviceId, 16, "service_id"));
    BigEndian.put(
        bytes, TRANSPORT_STREAM, 2, fitting(transportStreamId, 16, "transport_stream_id"));
    BigEndian.put(bytes, NETWORK, 2, fitting(originalNetworkId, 16, "original_network_id"));
    return new Eit(Section.sealed(bytes));
  }

  @Override
  public List<Section> toSections() {
    return List.of(section);
  }
}
