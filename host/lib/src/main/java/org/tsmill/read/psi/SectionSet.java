package org.tsmill.read.psi;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tsmill.si.Section;

/** The latest of each section of one table. */
final class SectionSet {
  private final NavigableMap<Integer, Section> sections = new TreeMap<>();

  /** Returns whether the section is news. */
  boolean add(Section section) {
    if (section.equals(sections.put(section.number(), section))) {
      return false;
    }
    sections.tailMap(Math.max(section.number(), section.lastNumber()), false).clear();
    return true;
  }

  List<Section> list() {
    return List.copyOf(sections.values());
  }

  /** Whether none is missing, and all are of one version. */
  boolean isWhole() {
    Section first = sections.get(0);
    return first != null
        && sections.size() > first.lastNumber()
        && sections.values().stream().allMatch(section -> section.version() == first.version());
  }
}
