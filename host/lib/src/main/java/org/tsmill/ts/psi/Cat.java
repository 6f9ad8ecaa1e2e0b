package org.tsmill.ts.psi;

import java.nio.ByteBuffer;
import java.util.List;

/** The conditional access table, or one section of it (ISO/IEC 13818-1, 2.4.4.6). */
public record Cat(int version, List<Descriptor> descriptors) {
  public static final int TABLE_ID = 0x01;

  public static Cat parse(Section section) {
    return new Cat(
        section.version(), Descriptor.readLoop(section.body(), section.body().remaining()));
  }

  /** As many sections as the descriptors need, and at least one. */
  public List<Section> toSections() {
    List<ByteBuffer> entries =
        descriptors.stream().map(each -> ByteBuffer.wrap(each.toBytes())).toList();
    return Section.spread(TABLE_ID, 0xFFFF, version, new byte[0], entries);
  }
}
