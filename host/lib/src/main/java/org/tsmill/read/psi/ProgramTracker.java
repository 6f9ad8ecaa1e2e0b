package org.tsmill.read.psi;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tsmill.si.Cat;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;
import org.tsmill.si.Table;
import org.tsmill.ts.Pid;

/**
 * Follows the PAT, the CAT, the PMTs and the SDT as they change. A change is told by content, since
 * joined streams reuse version numbers. A PMT counts even before the PAT that lists it, or without
 * one, and each section of a longer table counts as it comes.
 */
public final class ProgramTracker {
  private final SectionSet patSections = new SectionSet();
  private final SectionSet catSections = new SectionSet();
  private final SectionSet sdtSections = new SectionSet();
  private @Nullable Pat pat;
  private final SortedMap<Integer, Integer> pmtPids = new TreeMap<>();
  private final SortedMap<Integer, Pmt> pmts = new TreeMap<>();
  private final Map<Integer, Integer> pidsOfPmts = new HashMap<>();

  /** By program, so that a repeat need not be parsed. */
  private final Map<Integer, Section> pmtSections = new HashMap<>();

  /** Takes any section whose CRC is right. Null if it changes nothing. */
  public @Nullable TableChange accept(int pid, Section section) {
    Table part = section.isLongForm() && section.isCurrent() ? read(pid, section) : null;
    return part == null ? null : new TableChange(pid, part);
  }

  /** The table that a change is of, unless some of its sections are still to come. */
  public Optional<? extends Table> whole(TableChange change) {
    if (change.part() instanceof Pmt pmt) {
      return Optional.of(pmt);
    } else if (change.part() instanceof Pat) {
      return patSections.isWhole() ? pat() : Optional.empty();
    } else if (change.part() instanceof Cat) {
      return catSections.isWhole() ? cat() : Optional.empty();
    }
    return sdtSections.isWhole() ? sdt() : Optional.empty();
  }

  public Optional<Pat> pat() {
    return Optional.ofNullable(pat);
  }

  public Optional<Cat> cat() {
    return Cat.parse(catSections.list());
  }

  public Optional<Sdt> sdt() {
    return Sdt.parse(sdtSections.list());
  }

  public boolean hasPat() {
    return pat != null;
  }

  /** Whether it has a PAT, and a PMT for each program in that. */
  public boolean hasAllPmts() {
    return hasPat() && pmts.keySet().containsAll(pmtPids.keySet());
  }

  /** The PMT's PID by program number, as the PAT now gives it. */
  public SortedMap<Integer, Integer> pmtPids() {
    return Collections.unmodifiableSortedMap(pmtPids);
  }

  /** The latest PMT by program number, less the programs that have left the PAT. */
  public SortedMap<Integer, Pmt> pmts() {
    return Collections.unmodifiableSortedMap(pmts);
  }

  /** The PID of a program's PMT, even if no PAT lists it. */
  public int pidOf(int program) {
    return pmtPids.getOrDefault(program, pidsOfPmts.getOrDefault(program, Pid.NULL));
  }

  private @Nullable Table read(int pid, Section section) {
    int tableId = section.tableId();
    if (pid == Pid.PAT) {
      return tableId == Pat.TABLE_ID && patSections.add(section) ? readPat(section) : null;
    } else if (tableId == Pmt.TABLE_ID) {
      return readPmt(pid, section);
    } else if (pid == Pid.CAT && tableId == Cat.TABLE_ID && catSections.add(section)) {
      return Cat.parse(List.of(section)).orElseThrow();
    } else if (pid == Pid.SDT && tableId == Sdt.TABLE_ID && sdtSections.add(section)) {
      return Sdt.parse(List.of(section)).orElseThrow();
    }
    return null;
  }

  private Pat readPat(Section section) {
    pat = Pat.parse(patSections.list()).orElseThrow();
    Set<Integer> gone = new HashSet<>(pmtPids.keySet());
    pmtPids.clear();
    pmtPids.putAll(pat.pmtPids());
    gone.removeAll(pmtPids.keySet());
    for (int program : gone) {
      pmts.remove(program);
      pmtSections.remove(program);
    }
    return Pat.parse(List.of(section)).orElseThrow();
  }

  private @Nullable Pmt readPmt(int pid, Section section) {
    int program = section.extension();
    if (pmtPids.getOrDefault(program, pid) != pid) {
      return null;
    }
    pidsOfPmts.put(program, pid);
    if (section.equals(pmtSections.put(program, section))) {
      return null;
    }
    Pmt pmt = Pmt.parse(section).orElse(null);
    return pmt == null || Objects.equals(pmts.put(program, pmt), pmt) ? null : pmt;
  }
}
