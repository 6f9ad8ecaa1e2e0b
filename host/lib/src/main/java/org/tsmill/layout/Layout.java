package org.tsmill.layout;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.tsmill.BadInputException;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PidSection;
import org.tsmill.schedule.Tables;
import org.tsmill.schedule.UnitSource;
import org.tsmill.si.Descriptor;
import org.tsmill.si.LanguageDescriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.ServiceDescriptor;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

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
  private final List<InputTables.Entry> entries = new ArrayList<>();
  private final List<Sdt.Service> services = new ArrayList<>();
  private final Tables tables;

  /** Makes a line of a job's report. */
  public interface StreamReport<T> {
    T of(int program, int pid, String source, String format, long accessUnits);
  }

  /** {@code feeds} are those of all programs, in order. */
  public Layout(List<ProgramSpec> programs, List<Feed> feeds, boolean atsc)
      throws BadInputException {
    this.feeds = feeds;
    for (ProgramSpec program : programs) {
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
    for (ProgramSpec program : programs) {
      add(program, feeds.subList(first, first + program.streams()));
      first += program.streams();
    }
    InputTables listing =
        new InputTables(
            TRANSPORT_STREAM_ID, 0, NETWORK_ID, OptionalInt.empty(), entries, null, services);
    tables = new TableEditor(List.of(listing)).tables();
    if (tables.services().size() > MAX_SDT_SECTIONS) {
      throw new BadInputException("the service names are too long to repeat every 2 s");
    }
    if (tables.programs().stream().mapToInt(table -> table.packets() - 1).sum()
        > MAX_LATER_PACKETS) {
      throw new BadInputException(
          "the PMTs are too long to repeat every 100 ms; use fewer streams");
    }
  }

  /** Refuses too few or too many programs or streams. */
  public static void checkLimits(List<ProgramSpec> programs) throws BadInputException {
    int streams = programs.stream().mapToInt(program -> program.streams()).sum();
    if (programs.isEmpty() || programs.stream().anyMatch(program -> program.streams() == 0)) {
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
  public <T> List<T> report(List<Feed> read, StreamReport<T> line) {
    List<T> streams = new ArrayList<>();
    for (InputTables.Entry entry : entries) {
      for (Pmt.Stream stream : entry.pmt().streams()) {
        Feed feed = read.get(streams.size());
        streams.add(
            line.of(
                entry.pmt().program(),
                stream.pid(),
                feed.source().name(),
                feed.format().toString(),
                feed.accessUnits()));
      }
    }
    return List.copyOf(streams);
  }

  /** The multiplex, with a source in place of each feed. */
  public Multiplex multiplex(List<? extends UnitSource> sources, OptionalLong firstPts) {

    List<Multiplex.Program> programs = new ArrayList<>();
    int next = 0;
    for (InputTables.Entry entry : entries) {
      Pmt pmt = entry.pmt();
      List<Multiplex.Stream> streams = new ArrayList<>();
      for (Pmt.Stream stream : pmt.streams()) {
        streams.add(
            Multiplex.Stream.of(
                stream.pid(), feeds.get(next).format().codec(), sources.get(next++)));
      }
      programs.add(new Multiplex.Program(pmt.pcrPid(), streams));
    }
    return new Multiplex(programs, time -> tables, firstPts);
  }

  private void add(ProgramSpec program, List<Feed> own) throws BadInputException {
    int number = numbers.chosenOrNext(program.number(), 1);
    List<Pmt.Stream> streams = streams(program, number, own);
    Feed leader =
        own.stream().filter(feed -> feed.format().codec().isVideo()).findFirst().orElse(own.get(0));
    int pcrPid =
        leader.limits().canCarryPcrs()
            ? streams.get(own.indexOf(leader)).pid()
            : pids.chosenOrNext(OptionalInt.empty(), Pid.NULL - 0xFF);
    Pmt pmt = new Pmt(number, 0, pcrPid, List.of(), streams);
    int pmtPid = pids.chosenOrNext(program.pmtPid(), FIRST_PMT_PID);
    // Each entry takes five bytes or more, so this many would not even fit a section.
    if (streams.size() > MAX_PMT_PACKETS * Packet.BODY_SIZE / 5
        || PidSection.of(pmtPid, pmt).get(0).packets() > MAX_PMT_PACKETS) {
      throw refusal(number, "its PMT would take over " + MAX_PMT_PACKETS + " packets; split it");
    }
    entries.add(new InputTables.Entry(pmtPid, pmt, pmt));
    services.add(new Sdt.Service(number, List.of(describe(program, number, leader.format()))));
  }

  private static Descriptor describe(ProgramSpec program, int number, Format leader)
      throws BadInputException {
    int type = CodecTable.rules(leader.codec()).serviceType(leader);
    try {
      return new ServiceDescriptor(
          type, program.provider(), program.name().orElse("Program " + number));
    } catch (IllegalArgumentException tooLong) {
      throw refusal(number, String.valueOf(tooLong.getMessage()));
    }
  }

  private List<Pmt.Stream> streams(ProgramSpec program, int number, List<Feed> own)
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
        descriptors.add(new LanguageDescriptor(code.toLowerCase(Locale.ROOT), 0));
      }
      int pid = pids.chosenOrNext(pidOf(program, streams.size()), FIRST_STREAM_PID);
      streams.add(new Pmt.Stream(feed.signalling().streamType(), pid, descriptors));
    }
    if (languages.hasNext()) {
      throw refusal(number, "it has more languages than audio streams");
    }
    return streams;
  }

  private static OptionalInt pidOf(ProgramSpec program, int source) {
    List<Integer> chosen = program.pids();
    return source < chosen.size() ? OptionalInt.of(chosen.get(source)) : OptionalInt.empty();
  }

  private static BadInputException refusal(int program, String cause) {
    return new BadInputException("program " + program + ": " + cause);
  }
}
