package org.tsmill.mux.parts;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.tsmill.BadInputException;
import org.tsmill.carriage.Signalling;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.mux.MuxReport;
import org.tsmill.mux.Program;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.Tables;
import org.tsmill.schedule.Tables.Table;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.DvbText;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.Sdt;

/** The programs' numbers, PIDs and tables. */
public final class Layout {
  private static final int MAX_PROGRAMS = 64;
  private static final int MAX_STREAMS = 1024;
  private static final int TRANSPORT_STREAM_ID = 1;

  /** From the range that DVB leaves for temporary private use. */
  private static final int NETWORK_ID = 0xFF01;

  private static final int FIRST_STREAM_PID = 0x100;
  private static final int FIRST_PMT_PID = 0x1000;

  /** With the PAT, all that Bsys drains in a round of tables. */
  private static final int MAX_PMT_PACKETS = 3;

  /** A section's later packets wait for TBsys, and a round must end within 100 ms. */
  private static final int MAX_LATER_PACKETS = 40;

  /** One section goes out a round, and each must come again within 2 s. */
  private static final int MAX_SDT_SECTIONS = 19;

  private final List<Feed> feeds;
  private final Numbers pids = new Numbers("PID", Pid.FIRST_FREE, Pid.NULL - 1, Pid::text);
  private final Numbers numbers = new Numbers("program number", 1, 0xFFFF, Integer::toString);
  private final Map<Integer, Integer> pmtPids = new LinkedHashMap<>();
  private final List<Pmt> pmts = new ArrayList<>();
  private final List<Sdt.Service> services = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final List<Table> serviceTables;

  /** {@code feeds} are those of all programs, in order. */
  public Layout(List<Program> programs, List<Feed> feeds, boolean atsc) throws BadInputException {
    this.feeds = feeds;
    for (Program program : programs) {
      if (program.number().isPresent()) {
        numbers.reserve(program.number().getAsInt());
      }
      for (int pid : program.pids()) {
        pids.reserve(pid);
      }
      if (program.pmtPid().isPresent()) {
        pids.reserve(program.pmtPid().getAsInt());
      }
    }
    if (atsc) {
      pids.withhold(Pid.PSIP, "ATSC's PSIP");
    }
    int first = 0;
    for (Program program : programs) {
      add(program, feeds.subList(first, first + program.sources().size()));
      first += program.sources().size();
    }
    tables.add(
        0, new Table(Pid.PAT, new Pat(TRANSPORT_STREAM_ID, 0, pmtPids).toSection().toBytes()));
    serviceTables =
        new Sdt(TRANSPORT_STREAM_ID, NETWORK_ID, 0, services)
            .toSections().stream().map(section -> new Table(Pid.SDT, section.toBytes())).toList();
    if (serviceTables.size() > MAX_SDT_SECTIONS) {
      throw new BadInputException("the service names are too long to repeat every 2 s");
    }
    if (tables.stream().mapToInt(table -> CommandWriter.packetsOf(table.section()) - 1).sum()
        > MAX_LATER_PACKETS) {
      throw new BadInputException(
          "the PMTs are too long to repeat every 100 ms; use fewer streams");
    }
  }

  /** Refuses too few or too many programs or streams. */
  public static void checkLimits(List<Program> programs) throws BadInputException {
    int streams = programs.stream().mapToInt(program -> program.sources().size()).sum();
    if (programs.isEmpty() || programs.stream().anyMatch(program -> program.sources().isEmpty())) {
      throw new BadInputException("name at least one elementary stream for each program");
    }
    if (programs.size() > MAX_PROGRAMS || streams > MAX_STREAMS) {
      throw new BadInputException(
          "a multiplex takes at most "
              + MAX_PROGRAMS
              + " programs and "
              + MAX_STREAMS
              + " streams");
    }
  }

  /** What was written, given the feeds that were read for it. */
  public MuxReport report(OptionalLong rate, List<Feed> read, Engine.Counters counters) {
    List<MuxReport.Stream> streams = new ArrayList<>();
    for (Pmt pmt : pmts) {
      for (Pmt.Stream stream : pmt.streams()) {
        Feed feed = read.get(streams.size());
        streams.add(
            new MuxReport.Stream(
                pmt.program(),
                stream.pid(),
                feed.source().name(),
                feed.format().summary(),
                feed.accessUnits()));
      }
    }
    return new MuxReport(rate, List.copyOf(streams), counters);
  }

  /** The multiplex, with a source in place of each feed. */
  public Multiplex multiplex(List<? extends UnitSource> sources, OptionalLong firstPts) {
    Tables edition = new Tables(tables, serviceTables);
    List<Multiplex.Program> programs = new ArrayList<>();
    int next = 0;
    for (Pmt pmt : pmts) {
      List<Multiplex.Stream> streams = new ArrayList<>();
      for (Pmt.Stream stream : pmt.streams()) {
        streams.add(
            Multiplex.Stream.of(
                stream.pid(), feeds.get(next).format().codec(), sources.get(next++)));
      }
      programs.add(new Multiplex.Program(pmt.pcrPid(), streams));
    }
    return new Multiplex(programs, time -> edition, firstPts);
  }

  private void add(Program program, List<Feed> own) throws BadInputException {
    int number = numbers.chosenOrNext(program.number(), 1);
    List<Pmt.Stream> streams = streams(program, number, own);
    Feed leader =
        own.stream().filter(feed -> feed.format().codec().isVideo()).findFirst().orElse(own.get(0));
    int pcrPid =
        leader.limits().canCarryPcrs()
            ? streams.get(own.indexOf(leader)).pid()
            : pids.chosenOrNext(OptionalInt.empty(), Pid.NULL - 0xFF);
    Pmt pmt = new Pmt(number, 0, pcrPid, List.of(), streams);
    Table table =
        new Table(pids.chosenOrNext(program.pmtPid(), FIRST_PMT_PID), pmt.toSection().toBytes());
    if (CommandWriter.packetsOf(table.section()) > MAX_PMT_PACKETS) {
      throw refusal(number, "its PMT would take over " + MAX_PMT_PACKETS + " packets; split it");
    }
    String name = program.name().orElse("Program " + number);
    int textSize = DvbText.encode(name).length + DvbText.encode(program.provider()).length;
    if (textSize > Sdt.MAX_TEXT_SIZE) {
      throw refusal(
          number,
          "its name and provider take "
              + textSize
              + " bytes, but only "
              + Sdt.MAX_TEXT_SIZE
              + " fit");
    }
    pmts.add(pmt);
    pmtPids.put(number, table.pid());
    tables.add(table);
    services.add(
        new Sdt.Service(number, Signalling.serviceType(leader.format()), program.provider(), name));
  }

  private List<Pmt.Stream> streams(Program program, int number, List<Feed> own)
      throws BadInputException {
    if (program.pids().size() > own.size()) {
      throw refusal(number, "it has more PIDs than streams");
    }
    Iterator<String> languages = program.languages().iterator();
    List<Pmt.Stream> streams = new ArrayList<>();
    for (Feed feed : own) {
      List<Descriptor> descriptors = new ArrayList<>(feed.signalling().descriptors());
      if (!feed.format().codec().isVideo() && languages.hasNext()) {
        String code = languages.next();
        if (!code.matches("[a-zA-Z]{3}")) {
          throw refusal(number, "language '" + code + "' is no ISO 639-2 code, such as eng");
        }
        descriptors.add(Descriptor.language(code.toLowerCase(Locale.ROOT)));
      }
      int pid = pids.chosenOrNext(pidOf(program, streams.size()), FIRST_STREAM_PID);
      streams.add(new Pmt.Stream(feed.signalling().streamType(), pid, descriptors));
    }
    if (languages.hasNext()) {
      throw refusal(number, "it has more languages than audio streams");
    }
    return streams;
  }

  private static OptionalInt pidOf(Program program, int source) {
    List<Integer> chosen = program.pids();
    return source < chosen.size() ? OptionalInt.of(chosen.get(source)) : OptionalInt.empty();
  }

  private static BadInputException refusal(int program, String cause) {
    return new BadInputException("program " + program + ": " + cause);
  }
}
