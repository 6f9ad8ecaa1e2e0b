package org.tsmill.demux.sort;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.tsmill.demux.spool.UnitJournal;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.Pid;

/** Every program and stream that the tables have ever listed, and the programs' clocks. */
public final class Programs {

  private static final class Program {
    final Set<Integer> pids = new LinkedHashSet<>();

    /** Its first PCR PID, or a number past the PIDs if it had none. */
    final int clock;

    int pcrPid;

    Program(Pmt first) {
      pcrPid = first.pcrPid();
      clock = pcrPid == Pid.NULL ? Pid.COUNT + first.program() : pcrPid;
    }
  }

  private final UnitJournal timeline;
  private final ProgramTracker tracker = new ProgramTracker();
  private final Map<Integer, Program> programs = new HashMap<>();
  private final SortedSet<Integer> numbers = new TreeSet<>();
  private final Map<Integer, Program> firstProgramOfPid = new HashMap<>();
  private final Map<Integer, Integer> clockOfMovedPcr = new HashMap<>();

  private final Map<Integer, TimeBase> pcrsOfPid = new HashMap<>();

  private int entries;

  public Programs(UnitJournal timeline) {
    this.timeline = timeline;
  }

  /** Takes any section whose CRC is right, and returns it if it is a PMT with news. */
  Optional<Pmt> accept(int pid, Section section) throws IOException {
    TableChange change = tracker.accept(pid, section);
    if (change != null && change.part() instanceof Pat pat) {
      numbers.addAll(pat.pmtPids().keySet());
    } else if (change != null && change.part() instanceof Pmt pmt) {
      add(pmt);
      return Optional.of(pmt);
    }
    return Optional.empty();
  }

  private void add(Pmt pmt) throws IOException {
    numbers.add(pmt.program());
    Program program = programs.computeIfAbsent(pmt.program(), number -> new Program(pmt));
    for (Pmt.Stream stream : pmt.streams()) {
      entries += program.pids.add(stream.pid()) ? 1 : 0;
      firstProgramOfPid.putIfAbsent(stream.pid(), program);
    }
    if (pmt.pcrPid() != program.pcrPid) {
      if (program.pcrPid != Pid.NULL) {
        timeline.newTimeBase(program.clock);
      }
      program.pcrPid = pmt.pcrPid();
      clockOfMovedPcr.put(pmt.pcrPid(), program.clock);
      pcrsOfPid.remove(pmt.pcrPid());
    }
  }

  void pcr(int pid, long pcr, boolean discontinuity) throws IOException {
    TimeBase pcrs = pcrsOfPid.computeIfAbsent(pid, key -> new TimeBase(TimeBase.LONGEST_STEP));
    if (pcrs.advance(pcr, discontinuity) == TimeBase.JUMP) {
      timeline.newTimeBase(pid);
      int moved = clockOfMovedPcr.getOrDefault(pid, pid);
      if (moved != pid) {
        timeline.newTimeBase(moved);
      }
    }
  }

  /** The programs that a PAT or a PMT has named. */
  SortedSet<Integer> numbers() {
    return numbers;
  }

  /** How many pairs of program and stream there have been. */
  int entries() {
    return entries;
  }

  boolean hasPmt(int number) {
    return programs.containsKey(number);
  }

  public Set<Integer> pidsOf(int number) {
    Program program = programs.get(number);
    return program == null ? Set.of() : program.pids;
  }

  public boolean lists(int pid) {
    return firstProgramOfPid.containsKey(pid);
  }

  /** The streams of the first program that listed this PID. */
  public Set<Integer> siblingsOf(int pid) {
    Program program = firstProgramOfPid.get(pid);
    return program == null ? Set.of() : program.pids;
  }

  /**
   * What the {@link UnitJournal} calls the PID's clock. One in no program may carry its own PCR.
   */
  public int clockOf(int pid) {
    Program program = firstProgramOfPid.get(pid);
    return program == null ? pid : program.clock;
  }
}
