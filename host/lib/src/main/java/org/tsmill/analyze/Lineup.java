package org.tsmill.analyze;

import java.nio.ByteBuffer;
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
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

/** The programs and their names. It sets up the checks that each change of a table calls for. */
final class Lineup {
  static final int MAX_PROGRAMS = 512;
  static final int MAX_TRACKS = 256;

  /** The standard's limit for a PAT or PMT section. */
  private static final int MAX_SECTION_SIZE = 1024;

  private static final int MAX_PAT_SECTIONS = 4;
  private static final int MAX_SERVICES = 4096;
  private static final int CA_DESCRIPTOR = 0x09;

  /** Whether a limit above left anything out. */
  boolean overfull;

  int transportStreamId = -1;

  private final ProgramTracker tracker = new ProgramTracker();
  private final SortedMap<Integer, Program> programs = new TreeMap<>();
  private final Map<Integer, Sdt.Service> services = new HashMap<>();
  private final Pids pids;
  private final Replay replay;
  private final Backlog backlog;
  private final Findings findings;
  private final StreamTime time;
  private int tracks;

  Lineup(Pids pids, Replay replay, Backlog backlog, Findings findings, StreamTime time) {
    this.pids = pids;
    this.replay = replay;
    this.backlog = backlog;
    this.findings = findings;
    this.time = time;
  }

  Collection<Program> programs() {
    return programs.values();
  }

  Optional<Sdt.Service> service(Program program) {
    return Optional.ofNullable(services.get(program.number));
  }

  boolean hasPat() {
    return tracker.hasPat();
  }

  void acceptPat(Section section, byte[] bytes) {
    transportStreamId = section.extension();
    boolean fits = section.number() < MAX_PAT_SECTIONS && bytes.length <= MAX_SECTION_SIZE;
    overfull |= !fits;
    if (fits && tracker.accept(Pid.PAT, bytes)) {
      TreeSet<Integer> numbers = new TreeSet<>(programs.keySet());
      numbers.addAll(tracker.pmtPids().keySet());
      for (int number : numbers) {
        Program known = programs.get(number);
        Integer listed = tracker.pmtPids().get(number);
        if (known == null || !Objects.equals(listed, known.listedPid)) {
          update(number, listed != null ? listed : Objects.requireNonNull(known).pmtPid);
        }
      }
    }
  }

  void acceptPmt(int pid, Section section, byte[] bytes) {
    boolean fits = hasRoomFor(section.extension()) && bytes.length <= MAX_SECTION_SIZE;
    overfull |= !fits;
    if (fits && tracker.accept(pid, bytes)) {
      update(section.extension(), pid);
    }
  }

  void acceptSdt(Section section) {
    for (Sdt.Service service : Sdt.parse(section).services()) {
      if (services.size() < MAX_SERVICES || services.containsKey(service.id())) {
        services.put(service.id(), service);
      }
    }
  }

  private boolean hasRoomFor(int number) {
    return programs.size() < MAX_PROGRAMS || programs.containsKey(number);
  }

  private void update(int number, int pmtPid) {
    if (!hasRoomFor(number)) {
      overfull = true;
      return;
    }
    Program program = programs.computeIfAbsent(number, Program::new);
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

  private ProgramClock adopt(Program program, Pmt pmt, List<Repetition> owed) {
    PidState clockPid = pids.get(pmt.pcrPid());
    ProgramClock clock = pids.clockOf(clockPid);
    if (program.hasPcr()) {
      clockPid.carriesClock = true;
      owed.add(clock.checks.presence);
    }
    nameEcmPids(pmt.descriptors());
    for (Pmt.Stream stream : pmt.streams()) {
      PidState pid = pids.get(stream.pid());
      Signalling signalling = Signalling.of(pmt, stream);
      nameEcmPids(stream.descriptors());
      if (!signalling.intermittent()) {
        owed.add(pid.presence);
      }
      // A stream that programs share is judged by the clock of the first.
      if (pid.owner == null || pid.owner == program || !pid.owner.lists(pid.number)) {
        pid.owner = program;
        follow(pid, signalling, clock);
      }
    }
    return clock;
  }

  private void follow(PidState pid, Signalling signalling, ProgramClock clock) {
    PesReader old = pid.reader;
    if (old != null && old.track.signalling.equals(signalling) && old.track.clock == clock) {
      return;
    }
    pid.stream = signalling;
    pid.format = null;
    if (old != null) {
      old.end();
    } else if (tracks == MAX_TRACKS) {
      overfull |= signalling.kind().codec() != null;
      return;
    } else if (!Track.isWorthFollowing(signalling)) {
      return;
    } else {
      tracks++;
    }
    Track track = new Track(pid.number, signalling, clock, findings, time);
    pid.reader = new PesReader(pid, track, backlog, pid.takeEarlyData());
    backlog.later(() -> replay.follow(pid, track), Backlog.HEAVY);
  }

  private void connectSystemBuffers(Program program, @Nullable ProgramClock clock) {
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
      ByteBuffer data = descriptor.data();
      if (descriptor.tag() == CA_DESCRIPTOR && data.remaining() >= 4) {
        int pid = data.getShort(2) & Pid.NULL;
        if (pid != Pid.NULL) {
          pids.get(pid).accessRole = "ECM, CA system 0x%04X".formatted(data.getShort(0));
        }
      }
    }
  }
}
