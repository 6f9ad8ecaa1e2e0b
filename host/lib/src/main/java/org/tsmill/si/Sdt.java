package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A service description table (ETSI EN 300 468, 5.2.3). */
public final class Sdt extends Table {
  /** The table_id of the SDT that describes the transport stream that it is in. */
  public static final int TABLE_ID = 0x42;

  private static final int OF_ANOTHER_STREAM = 0x46;

  private final int tableId;
  private final int transportStreamId;
  private final int originalNetworkId;
  private final int version;
  private final List<Service> services;

  /** The SDT of the transport stream that it is in. */
  public Sdt(int transportStreamId, int originalNetworkId, int version, List<Service> services) {
    this(TABLE_ID, transportStreamId, originalNetworkId, version, services);
  }

  private Sdt(
      int tableId,
      int transportStreamId,
      int originalNetworkId,
      int version,
      List<Service> services) {
    this.tableId = tableId;
    this.transportStreamId = fitting(transportStreamId, 16, "transport_stream_id");
    this.originalNetworkId = fitting(originalNetworkId, 16, "original_network_id");
    this.version = fitting(version, 5, "version_number");
    this.services = List.copyOf(services);
  }

  /** The table that these sections make up; empty if any is not of an SDT. */
  public static Optional<Sdt> parse(List<Section> sections) {
    if (!areOf(sections, TABLE_ID, 0) && !areOf(sections, OF_ANOTHER_STREAM, 0)) {
      return Optional.empty();
    }
    List<Service> services = new ArrayList<>();
    for (Section section : sections) {
      FieldReader body = section.fields().skip(24);
      while (body.remaining() >= 5 && section.size() <= Section.MAX_SIZE) {
        services.add(new Service(body.get(16), body.get(12), body.descriptors(body.get(12))));
      }
    }
    Section first = sections.get(0);
    int network = first.fields().get(16);
    return Optional.of(
        new Sdt(first.tableId(), first.extension(), network, first.version(), services));
  }

  /** Whether it describes the transport stream that it is in, and not another. */
  public boolean isActual() {
    return tableId == TABLE_ID;
  }

  public int transportStreamId() {
    return transportStreamId;
  }

  public int originalNetworkId() {
    return originalNetworkId;
  }

  public int version() {
    return version;
  }

  public List<Service> services() {
    return services;
  }

  @Override
  public List<Section> toSections() {
    byte[] head = new FieldWriter().put(16, originalNetworkId).reserved(8).toBytes();
    List<byte[]> entries = services.stream().map(Service::toBytes).toList();
    return Section.spread(tableId, transportStreamId, version, head, entries);
  }

  /** A service: a program, as viewers know it. */
  public static final class Service {
    /** Six reserved bits, the two flags for an EIT, running_status and free_CA_mode. */
    private static final int RUNNING_IN_THE_CLEAR = 0b111111_00_100_0;

    private final int id;
    private final int flags;
    private final List<Descriptor> descriptors;

    /** A service that is running, is not scrambled, and has no EIT. */
    public Service(int id, List<Descriptor> descriptors) {
      this(id, RUNNING_IN_THE_CLEAR, descriptors);
    }

    private Service(int id, int flags, List<Descriptor> descriptors) {
      this.id = fitting(id, 16, "service_id");
      this.flags = flags;
      this.descriptors = List.copyOf(descriptors);
    }

    /** Its service_id, which is its program_number. */
    public int id() {
      return id;
    }

    /** This service under another id. */
    public Service withId(int newId) {
      return new Service(newId, flags, descriptors);
    }

    /** Whether an EIT gives its schedule. */
    public boolean hasSchedule() {
      return (flags & 0x20) != 0;
    }

    /** Whether an EIT gives its present and following events. */
    public boolean hasPresentFollowing() {
      return (flags & 0x10) != 0;
    }

    /** From table 6 of the standard, in which 4 is running. */
    public int runningStatus() {
      return flags >> 1 & 7;
    }

    /** Its free_CA_mode: whether any of its streams may be scrambled. */
    public boolean isScrambled() {
      return (flags & 1) != 0;
    }

    public List<Descriptor> descriptors() {
      return descriptors;
    }

    /** The name in its {@link ServiceDescriptor}; empty text if it has none. */
    public String name() {
      return Descriptor.find(descriptors, ServiceDescriptor.class)
          .map(ServiceDescriptor::name)
          .orElse("");
    }

    private byte[] toBytes() {
      return new FieldWriter().put(16, id).put(12, flags).descriptors(12, descriptors).toBytes();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Service that && Arrays.equals(toBytes(), that.toBytes());
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(toBytes());
    }

    @Override
    public String toString() {
      return "Service[id=" + id + ", " + descriptors + "]";
    }
  }
}
