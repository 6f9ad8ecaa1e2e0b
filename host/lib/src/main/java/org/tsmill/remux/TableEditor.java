package org.tsmill.remux;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.tsmill.BadInputException;
import org.tsmill.schedule.Tables;
import org.tsmill.schedule.Tables.Table;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Cat;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

/** Makes the output's tables from the inputs' listings, and keeps their version numbers. */
final class TableEditor {
  /** What one section of the PAT holds, beside the NIT. */
  private static final int MAX_PROGRAMS = 252;

  private static final int VERSIONS = 32;
  private static final int PAT = -1;
  private static final int CAT = -2;
  private static final int SDT = -3;

  private record Version(Object content, int number) {}

  private final List<Listing> listings;

  /** By program number, or one of the constants above. */
  private final Map<Integer, Version> versions = new HashMap<>();

  private final BitSet clockPids = new BitSet();
  private Tables tables;

  TableEditor(List<Listing> first) throws BadInputException {
    listings = new ArrayList<>(first);
    tables = edit();
  }

  Tables tables() {
    return tables;
  }

  /** Whether a PMT names this PID for its PCRs. */
  boolean isClock(int pid) {
    return clockPids.get(pid);
  }

  void update(int input, Listing listing) throws BadInputException {
    listings.set(input, listing);
    tables = edit();
  }

  /** A section of an input's EIT on its own services, as one on the output's. */
  Table events(Notice.Events events) {
    Section section = events.section();
    ByteBuffer body = ByteBuffer.allocate(section.body().remaining()).put(section.body()).flip();
    body.putShort(0, (short) listings.get(0).transportStreamId())
        .putShort(2, (short) networkId().orElse(body.getShort(2)));
    Section renumbered =
        new Section(
            section.tableId(),
            events.program(),
            section.version(),
            section.current(),
            section.number(),
            section.lastNumber(),
            body);
    return new Table(Pid.EIT, renumbered.toBytes());
  }

  private OptionalInt networkId() {
    return listings.stream().mapToInt(Listing::networkId).filter(id -> id != 0).findFirst();
  }

  private Tables edit() throws BadInputException {
    Listing first = listings.get(0);
    Map<Integer, Integer> pmtPids = new LinkedHashMap<>();
    first.networkPid().ifPresent(pid -> pmtPids.put(0, pid));
    List<Table> programs = new ArrayList<>();
    List<Descriptor> access = null;
    List<ByteBuffer> entries = new ArrayList<>();
    clockPids.clear();
    for (Listing listing : listings) {
      for (Listing.Program program : listing.programs()) {
        pmtPids.put(program.pmt().program(), program.pmtPid());
        programs.add(new Table(program.pmtPid(), versioned(program).toSection().toBytes()));
        clockPids.set(program.pmt().pcrPid());
      }
      if (listing.accessDescriptors() != null) {
        access = access == null ? new ArrayList<>() : access;
        access.addAll(listing.accessDescriptors());
      }
      entries.addAll(listing.serviceEntries());
    }
    if (programs.size() > MAX_PROGRAMS) {
      throw new BadInputException(
          "a multiplex takes at most " + MAX_PROGRAMS + " programs; pick some with --program");
    }
    int id = first.transportStreamId();
    Pat pat = new Pat(id, versionOf(PAT, List.of(id, pmtPids), first.patVersion()), pmtPids);
    programs.add(0, new Table(Pid.PAT, pat.toSection().toBytes()));
    List<Table> services = new ArrayList<>();
    if (access != null) {
      for (Section section : new Cat(versionOf(CAT, access, 0), access).toSections()) {
        services.add(new Table(Pid.CAT, section.toBytes()));
      }
    }
    if (!entries.isEmpty()) {
      Sdt sdt = new Sdt(id, networkId().orElse(0), versionOf(SDT, entries, 0), List.of());
      sdt.toSections(entries)
          .forEach(section -> services.add(new Table(Pid.SDT, section.toBytes())));
    }
    return new Tables(programs, services);
  }

  /** A PMT that differs from the input's starts with the next version. */
  private Pmt versioned(Listing.Program program) {
    ByteBuffer content = program.pmt().toSection().body();
    Pmt pmt = program.pmt();
    int first = pmt.version() + (content.equals(program.original().toSection().body()) ? 0 : 1);
    return new Pmt(
        pmt.program(),
        versionOf(pmt.program(), content, first),
        pmt.pcrPid(),
        pmt.descriptors(),
        pmt.streams());
  }

  private int versionOf(int table, Object content, int first) {
    Version last = versions.get(table);
    int number = last == null ? first : last.number() + (last.content().equals(content) ? 0 : 1);
    versions.put(table, new Version(content, number % VERSIONS));
    return number % VERSIONS;
  }
}
