package org.tsmill.read.psi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tsmill.si.Eit;
import org.tsmill.si.Section;
import org.tsmill.si.SpliceInfo;
import org.tsmill.si.Table;
import org.tsmill.ts.Pid;

/** Gives each table that tsmill knows once it is whole, and again whenever it changes. */
public final class TableReader {
  /** A guide for a week of 100 services has fewer sections. Past that, repeats pass for changes. */
  private static final int MOST_REMEMBERED = 50_000;

  private final ProgramTracker programs = new ProgramTracker();

  /** For the tables of one section each: the hash of the last that had each identity. */
  private final Map<List<Integer>, Integer> hashes = new HashMap<>();

  public ProgramTracker programs() {
    return programs;
  }

  /** Takes any intact section. */
  public Optional<? extends Table> accept(int pid, Section section) {
    TableChange change = programs.accept(pid, section);
    if (change != null) {
      return programs.whole(change);
    } else if (pid == Pid.EIT && section.isLongForm() && section.isCurrent()) {
      return Eit.parse(section)
          .filter(
              eit ->
                  isNews(
                      section,
                      List.of(
                          section.tableId(),
                          section.number(),
                          eit.serviceId(),
                          eit.transportStreamId(),
                          eit.originalNetworkId())));
    }
    return SpliceInfo.parse(section).filter(cue -> isNews(section, List.of(pid)));
  }

  private boolean isNews(Section section, List<Integer> identity) {
    if (hashes.size() == MOST_REMEMBERED) {
      hashes.clear();
    }
    return !Objects.equals(hashes.put(identity, section.hashCode()), section.hashCode());
  }
}
