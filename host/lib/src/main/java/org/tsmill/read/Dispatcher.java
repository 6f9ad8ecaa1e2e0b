package org.tsmill.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.StreamKind;
import org.tsmill.read.StreamEvent.Kind;
import org.tsmill.read.psi.TableReader;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.si.Table;
import org.tsmill.timing.StampUnwrapper;
import org.tsmill.timing.Stopwatch;
import org.tsmill.timing.TimeBase;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;

/** Follows the tables and the clocks, and sends each packet and section to those who want it. */
final class Dispatcher implements PacketListener {
  /**
   * No data waits longer in a decoder's buffer, so a stream with no packet for so long has paused.
   */
  private static final long PAUSE = Clock.SYSTEM.millis(1000);

  private static final class ProgramClock {
    final TimeBase pcrs = new TimeBase(TimeBase.LONGEST_STEP);
    final StampUnwrapper stamps = new StampUnwrapper();
  }

  private final String name;
  private final Device device;
  private final OptionalInt program;
  private final Listeners listeners;
  private final TableReader tables = new TableReader();
  private final Stopwatch stopwatch = new Stopwatch();
  private final Map<Integer, ProgramClock> clocks = new HashMap<>();
  private final @Nullable PidReader[] readerOfPid = new PidReader[Pid.COUNT];
  private final List<PidReader> readers = new ArrayList<>();
  private final Set<Integer> foreseen = new HashSet<>();
  private final BitSet chosen = new BitSet();

  /** For the streams that no PMT lists. */
  private final StampUnwrapper unlisted = new StampUnwrapper();

  private @Nullable TsPacket view;
  private boolean hasChosenPmt;
  private long nextIndex;
  private long nextPauseCheck;

  Dispatcher(String name, Device device, OptionalInt program, Listeners listeners) {
    this.name = name;
    this.device = device;
    this.program = program;
    this.listeners = listeners;
    chosen.set(0, program.isPresent() ? Pid.FIRST_FREE : Pid.COUNT);
  }

  /** Takes a PMT that is yet to pass. A program's first holds from the stream's start. */
  void foresee(int pmtPid, Pmt pmt) {
    if (isChosen(pmt) && foreseen.add(pmt.program())) {
      follow(pmtPid, pmt);
    }
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    PidReader reader = readerOfPid[first.pid()];
    nextIndex = first.index() + count;
    return !chosen.get(first.pid())
        || (listeners.packets.isEmpty()
            && (!readsPes(first.pid())
                || (reader != null && reader.takesRun(first, count, stopwatch.ticks()))));
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    nextIndex = packet.index() + 1;
    if (listeners.sections.containsKey(pid)
        || (chosen.get(pid) && (readsPes(pid) || !listeners.tables.isEmpty()))) {
      Receiver.requireTracked(packet, device);
    }
    if (!chosen.get(pid)) {
      return;
    }
    view = view == null ? new TsPacket(packet) : view.moveTo(packet);
    listeners.tell(listeners.packets, view);
    if (packet.hasPcr() && !packet.has(RecordPacket.DUPLICATE)) {
      followPcr(packet);
    }
    if (readsPes(pid)) {
      readerOf(pid).packet(packet, stopwatch.ticks());
    }
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    int pid = packet.pid();
    PidReader reader = readerOfPid[pid];
    if (!crcOk && reader != null && reader.expectsPes()) {
      return; // A PES packet whose start code is damaged, which its reader reports.
    } else if (!crcOk && section.hasCrc()) {
      if (chosen.get(pid) || listeners.sections.containsKey(pid)) {
        listeners.event(Kind.DAMAGE, pid, packet.index(), "has a section that fails its CRC");
      }
      return;
    }
    listeners.tell(listeners.sections.getOrDefault(pid, List.of()), section);
    Table table = tables.accept(pid, section).orElse(null);
    if (table instanceof Pmt pmt && isChosen(pmt)) {
      if (program.isPresent() && !hasChosenPmt) {
        listeners.event(
            Kind.LATE_PMT,
            pid,
            packet.index(),
            "has the PMT only now, and the program is read from here on");
      }
      follow(pid, pmt);
      listeners.event(
          Kind.NEW_PMT, pid, packet.index(), "has a new PMT for program " + pmt.program());
      listeners.tell(listeners.tables, pmt);
    } else if (table != null && !(table instanceof Pmt) && chosen.get(pid)) {
      listeners.tell(listeners.tables, table);
    }
  }

  @Override
  public void loss(long position) throws IOException {
    listeners.event(
        Kind.SYNC_LOSS, StreamEvent.NO_PID, nextIndex, "sync is lost at byte " + position);
  }

  @Override
  public void end(long length) throws IOException {
    for (PidReader reader : readers) {
      reader.end();
    }
  }

  /** The source has nothing more for now. */
  void poll() throws IOException {
    for (PidReader reader : readers) {
      reader.poll();
    }
  }

  void silence() throws IOException {
    flushHeardBefore(Long.MAX_VALUE);
    listeners.event(Kind.SILENCE, StreamEvent.NO_PID, nextIndex, "the source is silent");
  }

  void requireProgram() throws BadInputException {
    if (program.isPresent() && !hasChosenPmt) {
      Set<Integer> others = tables.programs().pmts().keySet();
      throw new BadInputException(
          name
              + ": has no PMT for program "
              + program.getAsInt()
              + (others.isEmpty() ? ", or for any other" : "; it has one for each of " + others));
    }
  }

  private boolean isChosen(Pmt pmt) {
    return program.orElse(pmt.program()) == pmt.program();
  }

  private boolean readsPes(int pid) {
    return pid != Pid.NULL && !(listeners.units.isEmpty() && listeners.events.isEmpty());
  }

  private void follow(int pmtPid, Pmt pmt) {
    if (program.isPresent()) {
      hasChosenPmt = true;
      chosen.clear(Pid.FIRST_FREE, Pid.COUNT);
      chosen.set(pmtPid);
      chosen.set(pmt.pcrPid());
      pmt.streams().forEach(stream -> chosen.set(stream.pid()));
      chosen.clear(Pid.NULL);
    }
    // A program with no PCRs has a clock of its own, under a number past the PIDs.
    ProgramClock clock =
        clockOf(pmt.pcrPid() == Pid.NULL ? Pid.COUNT + pmt.program() : pmt.pcrPid());
    for (Pmt.Stream stream : pmt.streams()) {
      if (readsPes(stream.pid())) {
        readerOf(stream.pid()).declare(StreamKind.of(pmt, stream), clock.stamps);
      }
    }
  }

  private void followPcr(ReceivedPacket packet) throws IOException {
    ProgramClock clock = clockOf(packet.pid());
    if (clock.pcrs.advance(packet.pcr(), packet.has(RecordPacket.DISCONTINUITY)) == TimeBase.JUMP) {
      clock.stamps.startOver();
      listeners.event(Kind.CLOCK_JUMP, packet.pid(), packet.index(), "starts a new time base");
    }
    stopwatch.add(packet.pid(), packet.position(), packet.pcr());
    if (stopwatch.ticks() >= nextPauseCheck) {
      nextPauseCheck = stopwatch.ticks() + PAUSE / 4;
      flushHeardBefore(stopwatch.ticks() - PAUSE);
    }
  }

  private void flushHeardBefore(long time) throws IOException {
    for (PidReader reader : readers) {
      reader.flushIfHeardBefore(time);
    }
  }

  private ProgramClock clockOf(int pcrPid) {
    return clocks.computeIfAbsent(pcrPid, key -> new ProgramClock());
  }

  private PidReader readerOf(int pid) {
    PidReader reader = readerOfPid[pid];
    if (reader == null) {
      reader = new PidReader(name, pid, unlisted, listeners);
      readerOfPid[pid] = reader;
      readers.add(reader);
    }
    return reader;
  }
}
