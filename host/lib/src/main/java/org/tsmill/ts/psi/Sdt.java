package org.tsmill.ts.psi;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The service description table of this transport stream (ETSI EN 300 468, 5.2.3 and 6.2.33). */
public record Sdt(int transportStreamId, int networkId, int version, List<Service> services) {
  public static final int TABLE_ID = 0x42;

  /** The most bytes that a service's name and provider take together. */
  public static final int MAX_TEXT_SIZE = 252;

  private static final int SERVICE_DESCRIPTOR = 0x48;
  private static final int RUNNING_IN_THE_CLEAR = 0x8;

  /** A service, whose id is its program number. */
  public record Service(int id, int type, String provider, String name) {}

  /** Reads one section. A service without a service descriptor is left out. */
  public static Sdt parse(Section section) {
    ByteBuffer body = section.body();
    int networkId = body.remaining() >= 3 ? Section.read16(body) : 0;
    body.position(Math.min(3, body.limit()));
    List<Service> services = new ArrayList<>();
    while (body.remaining() >= 5) {
      int id = Section.read16(body);
      body.get();
      Descriptor.find(Descriptor.readLoop(body, Section.read16(body) & 0xFFF), SERVICE_DESCRIPTOR)
          .map(Descriptor::data)
          .filter(ByteBuffer::hasRemaining)
          .map(data -> new Service(id, data.get() & 0xFF, readText(data), readText(data)))
          .ifPresent(services::add);
    }
    return new Sdt(section.extension(), networkId, section.version(), List.copyOf(services));
  }

  private static String readText(ByteBuffer data) {
    int length = data.hasRemaining() ? Byte.toUnsignedInt(data.get()) : 0;
    byte[] text = new byte[Math.min(length, data.remaining())];
    data.get(text);
    return DvbText.decode(text);
  }

  /** A section's entries as they are, each of which starts with its service_id. */
  public static List<ByteBuffer> entriesOf(Section section) {
    ByteBuffer body = section.body();
    List<ByteBuffer> entries = new ArrayList<>();
    for (int at = 3; at + 5 <= body.limit(); ) {
      int size = 5 + (body.getShort(at + 3) & 0xFFF);
      if (at + size <= body.limit() && size <= Section.MAX_BODY_SIZE - 3) {
        entries.add(body.slice(at, size));
      }
      at += size;
    }
    return entries;
  }

  /** As many sections as the services need. */
  public List<Section> toSections() {
    return toSections(services.stream().map(service -> ByteBuffer.wrap(entry(service))).toList());
  }

  /** The same, with these entries in place of the services. */
  public List<Section> toSections(List<ByteBuffer> entries) {
    byte[] head = {(byte) (networkId >> 8), (byte) networkId, -1};
    return Section.spread(TABLE_ID, transportStreamId, version, head, entries);
  }

  private static byte[] entry(Service service) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    data.write(service.type());
    for (String text : List.of(service.provider(), service.name())) {
      byte[] bytes = DvbText.encode(text);
      data.write(bytes.length);
      data.writeBytes(bytes);
    }
    ByteArrayOutputStream entry = new ByteArrayOutputStream();
    Section.write16(entry, service.id());
    entry.write(0xFC); // No EIT.
    Descriptor.writeLoop(
        entry,
        RUNNING_IN_THE_CLEAR,
        List.of(Descriptor.of(SERVICE_DESCRIPTOR, data.toByteArray())));
    return entry.toByteArray();
  }
}
