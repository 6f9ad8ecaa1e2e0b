package org.tsmill.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.tsmill.BadInputException;
import org.tsmill.schedule.PidSection;
import org.tsmill.schedule.Tables;
import org.tsmill.si.Cat;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Eit;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.ts.Pid;

/** Makes the output's tables from the inputs' listings, and keeps their version numbers. */
public final class TableEditor {
  /** What one section of the PAT holds, beside the NIT. */
  private static final int MAX_PROGRAMS = 252;

  private static final int VERSIONS = 32;
  private static final int PAT = -1;
  private static final int CAT = -2;
  private static final int SDT = -3;

  private record Version(Object content, int number) {}

  private final List<InputTables> listings;

  /** By program number, or one of the constants above. */
  private final Map<Integer, Version> versions = new HashMap<>();

  private final BitSet clockPids = new BitSet();
  private Tables tables;

  public TableEditor(List<InputTables> first) throws BadInputException {
    listings = new ArrayList<>(first);
    tables = edit();
  }

  public Tables tables() {
    return tables;
  }

  /** Whether a PMT names this PID for its PCRs. */
  public boolean isClock(int pid) {
    return clockPids.get(pid);
  }

  public void update(int input, InputTables listing) throws BadInputException {
    listings.set(input, listing);
    tables = edit();
  }

  /** A section of an input's EIT, as one on the program that has this number in the output. */
  public PidSection events(Eit events, int program) {
    int network = networkId().orElse(events.originalNetworkId());
    Eit renumbered = events.withIds(program, listings.get(0).transportStreamId(), network);
    return PidSection.of(Pid.EIT, renumbered).get(0);
  }

  private OptionalInt networkId() {
    return listings.stream().mapToInt(InputTables::networkId).filter(id -> id != 0).findFirst();
  }

  private Tables edit() throws BadInputException {
    InputTables first = listings.get(0);
    Map<Integer, Integer> pmtPids = new LinkedHashMap<>();
    first.networkPid().ifPresent(pid -> pmtPids.put(0, pid));
    List<PidSection> programs = new ArrayList<>();
    List<Descriptor> access = null;
    List<Sdt.Service> entries = new ArrayList<>();
    clockPids.clear();
    for (InputTables listing : listings) {
      for (InputTables.Entry program : listing.programs()) {
        pmtPids.put(program.pmt().program(), program.pmtPid());
        programs.addAll(PidSection.of(program.pmtPid(), versioned(program)));
        clockPids.set(program.pmt().pcrPid());
      }
      if (listing.accessDescriptors() != null) {
        access = access == null ? new ArrayList<>() : access;
        access.addAll(listing.accessDescriptors());
      }
      entries.addAll(listing.services());
    }
    if (programs.size() > MAX_PROGRAMS) {
      throw new BadInputException(
          "a multiplex takes at most " + MAX_PROGRAMS + " programs; pick some with --program");
    }
    int id = first.transportStreamId();
    Pat pat = new Pat(id, versionOf(PAT, List.of(id, pmtPids), first.patVersion()), pmtPids);
    programs.addAll(0, PidSection.of(Pid.PAT, pat));

    List<PidSection> services = new ArrayList<>();
    if (access != null) {
      services.addAll(PidSection.of(Pid.CAT, new Cat(versionOf(CAT, access, 0), access)));
    }
    if (!entries.isEmpty()) {
      Sdt sdt = new Sdt(id, networkId().orElse(0), versionOf(SDT, entries, 0), entries);
      services.addAll(PidSection.of(Pid.SDT, sdt));
    }
    return new Tables(programs, services);
  }

  /** A PMT that differs from the input's starts with the next version. */
  private Pmt versioned(InputTables.Entry program) {
    Pmt pmt = program.pmt();
    List<Object> content = contentOf(pmt);
    int first = pmt.version() + (content.equals(contentOf(program.original())) ? 0 : 1);
    int version = versionOf(pmt.program(), content, first);
    return new Pmt(pmt.program(), version, pmt.pcrPid(), pmt.descriptors(), pmt.streams());
  }

  private static List<Object> contentOf(Pmt pmt) {
    return List.of(pmt.pcrPid(), pmt.descriptors(), pmt.streams());
  }

  private int versionOf(int table, Object content, int first) {
    Version last = versions.get(table);
    int number = last == null ? first : last.number() + (last.content().equals(content) ? 0 : 1);
    versions.put(table, new Version(content, number % VERSIONS));
    return number % VERSIONS;
  }
}
