package org.tsmill.si;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table. Two are equal if they give the same sections. Later releases will add kinds. */
public abstract class Table {
  Table() {}

  /** Its sections in their order, each with its CRC. There is at least one. */
  public abstract List<Section> toSections();

  /** Whether there are sections, and all are of this table and have at least so long a body. */
  static boolean areOf(List<Section> sections, int tableId, int leastBody) {
    for (Section section : sections) {
      if (!section.isOf(tableId, leastBody)) {
        return false;
      }
    }
    return !sections.isEmpty();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Table that && toSections().equals(that.toSections());
  }

  @Override
  public final int hashCode() {
    return toSections().hashCode();
  }

  /** Its kind, and its sections in hexadecimal. */
  @Override
  public final String toString() {
    return getClass().getSimpleName() + toSections();
  }
}
