package org.tsmill.ts.psi;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tsmill.ts.Pid;

/**
 * Follows the PAT and the PMTs as they change. A change is told by content, since joined streams
 * reuse version numbers. A PMT counts even before the PAT that lists it, or without one.
 */
public final class ProgramTracker {
  private static final int MAX_REMEMBERED = 256;

  /** By PID, a section that is known to change nothing, and so need not be parsed again. */
  private final Map<Integer, byte[]> unchanging = new HashMap<>();

  private final Map<Integer, Pat> patSections = new HashMap<>();
  private final SortedMap<Integer, Integer> pmtPids = new TreeMap<>();
  private final SortedMap<Integer, Pmt> pmts = new TreeMap<>();
  private final Map<Integer, Integer> pidsOfPmts = new HashMap<>();

  /** Takes any section whose CRC is right, and returns whether the programs changed. */
  public boolean accept(int pid, byte[] bytes) {
    int tableId = bytes[0];
    if (tableId != (pid == Pid.PAT ? Pat.TABLE_ID : Pmt.TABLE_ID)) {
      return false;
    }
    if (Arrays.equals(bytes, unchanging.get(pid))) {
      return false;
    }
    Optional<Section> section = Section.parse(bytes).filter(Section::current);
    boolean changed =
        section.isPresent()
            && (pid == Pid.PAT ? acceptPat(section.get()) : acceptPmt(pid, section.get()));
    if (changed || unchanging.size() == MAX_REMEMBERED) {
      unchanging.clear();
    } else {
      unchanging.put(pid, bytes);
    }
    return changed;
  }

  public boolean hasPat() {
    return !patSections.isEmpty();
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

  private boolean acceptPat(Section section) {
    Pat pat = Pat.parse(section);
    if (Objects.equals(patSections.put(section.number(), pat), pat)) {
      return false;
    }
    patSections
        .keySet()
        .removeIf(number -> number > Math.max(section.number(), section.lastNumber()));
    Map<Integer, Integer> before = Map.copyOf(pmtPids);
    pmtPids.clear();
    patSections.values().forEach(part -> pmtPids.putAll(part.pmtPids()));
    pmts.keySet().removeIf(program -> before.containsKey(program) && !pmtPids.containsKey(program));
    return true;
  }

  private boolean acceptPmt(int pid, Section section) {
    if (pmtPids.getOrDefault(section.extension(), pid) != pid) {
      return false;
    }
    Optional<Pmt> pmt = Pmt.parse(section);
    pidsOfPmts.put(section.extension(), pid);
    return pmt.isPresent() && !Objects.equals(pmts.put(section.extension(), pmt.get()), pmt.get());
  }
}
