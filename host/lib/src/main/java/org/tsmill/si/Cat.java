package org.tsmill.si;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The conditional access table, whose descriptors name the PIDs of EMMs (ISO/IEC 13818-1, 2.4.4.6).
 */
public final class Cat extends Table {
  public static final int TABLE_ID = 0x01;

  private static final int RESERVED_EXTENSION = 0xFFFF;

  private final int version;
  private final List<Descriptor> descriptors;

  public Cat(int version, List<Descriptor> descriptors) {
    this.version = FieldWriter.fitting(version, 5, "version_number");
    this.descriptors = List.copyOf(descriptors);
  }

  /** The table that these sections make up; empty if any is not of a CAT. */
  public static Optional<Cat> parse(List<Section> sections) {
    if (!areOf(sections, TABLE_ID, 0)) {
      return Optional.empty();
    }
    List<Descriptor> descriptors = new ArrayList<>();
    for (Section section : sections) {
      FieldReader body = section.fields();
      descriptors.addAll(body.descriptors(body.remaining()));
    }
    return Optional.of(new Cat(sections.get(0).version(), descriptors));
  }

  public int version() {
    return version;
  }

  public List<Descriptor> descriptors() {
    return descriptors;
  }

  @Override
  public List<Section> toSections() {
    List<byte[]> entries = descriptors.stream().map(Descriptor::toBytes).toList();
    return Section.spread(TABLE_ID, RESERVED_EXTENSION, version, new byte[0], entries);
  }
}
