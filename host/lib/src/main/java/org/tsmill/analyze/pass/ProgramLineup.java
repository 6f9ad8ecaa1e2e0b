package org.tsmill.analyze.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.buffers.PmtEntry;
import org.tsmill.analyze.buffers.SystemBuffers;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.Repetition;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.codec.Codec;
import org.tsmill.es.CodecTable;
import org.tsmill.es.StreamKind;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.si.CaDescriptor;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;
import org.tsmill.si.ServiceDescriptor;
import org.tsmill.ts.Pid;

/** The programs and their names. It sets up the checks that each change of a table calls for. */
public final class ProgramLineup {
  public static final int MAX_PROGRAMS = 512;
  public static final int MAX_TRACKS = 256;

  /** The standard's limit for a PAT or PMT section. */
  private static final int MAX_SECTION_SIZE = 1024;

  private static final int MAX_PAT_SECTIONS = 4;
  private static final int MAX_SERVICES = 4096;

  /** Whether a limit above left anything out. */
  public boolean overfull;

  public int transportStreamId = -1;

  private final ProgramTracker tracker = new ProgramTracker();
  private final SortedMap<Integer, ProgramState> programs = new TreeMap<>();
  private final Map<Integer, ServiceDescriptor> services = new HashMap<>();
  private final PidStates pids;
  private final Replay replay;
  private final Backlog backlog;
  private final Findings findings;
  private final StreamTime time;
  private int tracks;

  /** The PIDs whose content is read only to see what it is. */
  private int probed;

  ProgramLineup(
      PidStates pids, Replay replay, Backlog backlog, Findings findings, StreamTime time) {
    this.pids = pids;
    this.replay = replay;
    this.backlog = backlog;
    this.findings = findings;
    this.time = time;
  }

  public Collection<ProgramState> programs() {
    return programs.values();
  }

  public Optional<ServiceDescriptor> service(ProgramState program) {
    return Optional.ofNullable(services.get(program.number));
  }

  public boolean hasPat() {
    return tracker.hasPat();
  }

  /** Takes a section of the PAT, a PMT or the SDT. */
  void accept(int pid, Section section) throws IOException {
    transportStreamId = pid == Pid.PAT ? section.extension() : transportStreamId;
    boolean fits =
        section.tableId() == Sdt.TABLE_ID
            || (section.size() <= MAX_SECTION_SIZE
                && (pid == Pid.PAT
                    ? section.number() < MAX_PAT_SECTIONS
                    : hasRoomFor(section.extension())));
    overfull |= !fits;
    TableChange change = fits ? tracker.accept(pid, section) : null;
    if (change == null) {
      return;
    } else if (change.part() instanceof Pmt pmt) {
      update(pmt.program(), pid);
    } else if (change.part() instanceof Sdt sdt) {
      sdt.services().forEach(this::name);
    } else {
      followPat();
    }
  }

  /** A PES packet starts. Its PID's content is read, and overrules a PMT that is wrong. */
  void review(PidState pid) {
    PmtEntry stream = pid.stream;
    UnitFinder finder = pid.finder;
    if (finder == null && (stream == null || stream.kind().isVague()) && probed < MAX_TRACKS) {
      probed++;
      finderOf(pid);
    }
    Codec found = finder == null ? null : finder.unexpected();
    if (found != null && stream != null && pid.owner != null) {
      follow(pid, stream.as(StreamKind.of(found)), pids.clockOf(pids.get(pid.owner.pcrPid())));
    }
  }

  private void followPat() throws IOException {
    TreeSet<Integer> numbers = new TreeSet<>(programs.keySet());
    numbers.addAll(tracker.pmtPids().keySet());
    for (int number : numbers) {
      ProgramState known = programs.get(number);
      Integer listed = tracker.pmtPids().get(number);
      if (known == null || !Objects.equals(listed, known.listedPid)) {
        update(number, listed != null ? listed : Objects.requireNonNull(known).pmtPid);
      }
    }
  }

  /** A service keeps its name when it leaves the SDT. */
  private void name(Sdt.Service service) {
    if (services.size() < MAX_SERVICES || services.containsKey(service.id())) {
      Descriptor.find(service.descriptors(), ServiceDescriptor.class)
          .ifPresent(names -> services.put(service.id(), names));
    }
  }

  private boolean hasRoomFor(int number) {
    return programs.size() < MAX_PROGRAMS || programs.containsKey(number);
  }

  private void update(int number, int pmtPid) throws IOException {
    if (!hasRoomFor(number)) {
      overfull = true;
      return;
    }
    ProgramState program = programs.computeIfAbsent(number, ProgramState::new);
    Pmt pmt = tracker.pmts().get(number);
    program.listedPid = tracker.pmtPids().get(number);
    program.current = pmt != null;
    program.pmtPid = pmtPid;
    pids.get(pmtPid).carriesPmt = true;
    List<Repetition> owed = new ArrayList<>();
    if (program.listedPid != null) {
      owed.add(pids.get(pmtPid).table);
    }
    ProgramClock clock = null;
    if (pmt != null) {
      program.pmt = pmt;
      clock = adopt(program, pmt, owed);
    }
    List<Repetition> owedBefore = program.owed;
    program.owed = owed;
    backlog.later(
        () -> {
          owed.forEach(Repetition::expect);
          owedBefore.forEach(Repetition::release);
        },
        owed.size() / 8);
    connectSystemBuffers(program, clock);
  }

  private ProgramClock adopt(ProgramState program, Pmt pmt, List<Repetition> owed)
      throws IOException {
    PidState clockPid = pids.get(pmt.pcrPid());
    ProgramClock clock = pids.clockOf(clockPid);
    if (program.hasPcr()) {
      clockPid.carriesClock = true;
      owed.add(clock.checks.presence);
    }
    nameEcmPids(pmt.descriptors());
    for (Pmt.Stream stream : pmt.streams()) {
      PidState pid = pids.get(stream.pid());
      PmtEntry signalling = PmtEntry.of(pmt, stream);
      nameEcmPids(stream.descriptors());
      if (!signalling.intermittent()) {
        owed.add(pid.presence);
      }
      // A stream that programs share is judged by the clock of the first.
      if (pid.owner == null || pid.owner == program || !pid.owner.lists(pid.number)) {
        pid.owner = program;
        declare(pid, signalling, clock);
      }
    }
    return clock;
  }

  private void declare(PidState pid, PmtEntry entry, ProgramClock clock) throws IOException {
    boolean sameKind = entry.kind().equals(pid.listed);
    PmtEntry signalling = sameKind && pid.stream != null ? entry.as(pid.stream.kind()) : entry;
    pid.listed = entry.kind();
    UnitFinder finder = pid.finder;
    CheckedStream old = finder == null ? null : finder.track();
    if (finder != null) {
      finder.declare(entry.kind());
    }
    if (old != null && old.signalling.equals(signalling) && old.clock == clock) {
      return;
    } else if (finder != null && old != null) {
      finder.passAll();
    }
    follow(pid, signalling, clock);
  }

  private void follow(PidState pid, PmtEntry signalling, ProgramClock clock) {
    pid.stream = signalling;
    if (pid.format != null && !CodecTable.areAkin(pid.format.codec(), signalling.kind().codec())) {
      pid.format = null;
    }
    if (pid.finder == null || pid.finder.track() == null) {
      overfull |= tracks == MAX_TRACKS && signalling.kind().isFramed();
      if (tracks == MAX_TRACKS || !CheckedStream.isWorthFollowing(signalling)) {
        return;
      }
      tracks++;
    }
    CheckedStream track = new CheckedStream(pid.number, signalling, clock, findings, time);
    finderOf(pid).follow(track);
    backlog.later(() -> replay.follow(pid, track), Backlog.HEAVY);
  }

  private UnitFinder finderOf(PidState pid) {
    if (pid.finder == null) {
      pid.finder = new UnitFinder(pid, backlog);
      Optional.ofNullable(pid.listed).ifPresent(pid.finder::declare);
    }
    return pid.finder;
  }

  private void connectSystemBuffers(ProgramState program, @Nullable ProgramClock clock) {
    List<PidState> before = program.systemPids;
    List<PidState> after =
        clock == null
            ? List.of()
            : List.of(pids.get(Pid.PAT), pids.get(Pid.CAT), pids.get(program.pmtPid));
    SystemBuffers old = program.system;
    if (after.equals(before) && (old == null || clock == null || old.clock == clock)) {
      return;
    }
    SystemBuffers system = clock == null ? old : new SystemBuffers(clock, findings, time);
    program.system = system;
    program.systemPids = after;
    backlog.later(
        () -> {
          before.forEach(pid -> pid.systems.remove(old));
          after.forEach(pid -> pid.systems.add(system));
        },
        Backlog.HEAVY);
  }

  private void nameEcmPids(List<Descriptor> descriptors) {
    for (Descriptor descriptor : descriptors) {
      if (descriptor instanceof CaDescriptor access && access.pid() != Pid.NULL) {
        pids.get(access.pid()).accessRole = "ECM, CA system 0x%04X".formatted(access.systemId());
      }
    }
  }
}
