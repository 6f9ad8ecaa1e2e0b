package org.tsmill.remux.input;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.read.pes.ContentSurvey;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.read.psi.TableChange;
import org.tsmill.schedule.PidSection;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.Section;
import org.tsmill.timing.Stopwatch;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** What an input's opening shows: its first tables, and about how fast it runs. */
public final class Survey implements PacketListener {
  /** How long it looks at least: briefly at a live input, whose output waits. */
  private static final long SPAN = Clock.SYSTEM.millis(1000);

  private static final long LIVE_SPAN = Clock.SYSTEM.millis(200);

  /** How long it waits for a PMT. They are due twice a second. */
  private static final long PATIENCE = Clock.SYSTEM.millis(2500);

  /** For an input with no time in it at all. */
  private static final long NOMINAL_RATE = 1_000_000;

  private static final int MAX_SECTIONS = 4096;

  private final long leastSpan;
  private final Predicate<ProgramTracker> enough;
  private final ProgramTracker programs = new ProgramTracker();
  private final Map<Long, PidSection> firstSections = new LinkedHashMap<>();
  private final Stopwatch pcrs = new Stopwatch();
  private final Stopwatch stamps = new Stopwatch();
  private final int[] packets = new int[Pid.COUNT];
  private final int[] scrambledPackets = new int[Pid.COUNT];

  private final ContentSurvey content = ContentSurvey.ofStart();

  private final BitSet pcrPids = new BitSet();
  private long length;
  private boolean done;

  Survey(boolean live, Predicate<ProgramTracker> enough) {
    this.enough = enough;
    leastSpan = live ? LIVE_SPAN : SPAN;
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    if (done || packet.has(RecordPacket.ERROR)) {
      return;
    }
    length = packet.position() + Packet.SIZE;
    packets[packet.pid()]++;
    scrambledPackets[packet.pid()] += packet.has(RecordPacket.SCRAMBLING) ? 1 : 0;
    if (packet.hasPts()) {
      stamps.add(packet.pid(), packet.position(), packet.dtsOrPts() * Clock.RATIO);
    }
    content.packet(packet);
    if (packet.hasPcr()) {
      pcrs.add(packet.pid(), packet.position(), packet.pcr());
      pcrPids.set(packet.pid());
    }
    long span = Math.max(pcrs.ticks(), stamps.ticks());
    done =
        span >= PATIENCE || (span >= leastSpan && programs.hasAllPmts()) || enough.test(programs);
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) {
    boolean wanted = section.tableId() == Sdt.TABLE_ID || section.tableId() <= Pmt.TABLE_ID;
    if (done || !crcOk || !wanted || firstSections.size() == MAX_SECTIONS) {
      return;
    }
    TableChange change = programs.accept(packet.pid(), section);
    if (change != null && change.part() instanceof Pmt pmt) {
      content.declare(pmt);
    }
    if (section.isLongForm() && section.isCurrent()) {
      long table = (long) packet.pid() << 32 | (long) section.tableId() << 24;
      firstSections.putIfAbsent(
          table | (long) section.extension() << 8 | section.number(),
          new PidSection(packet.pid(), section));
    }
  }

  /** No more of the opening comes. */
  void finish() throws IOException {
    content.settle();
  }

  boolean isDone() {
    return done;
  }

  /** The first of each section of the PAT, the CAT, the PMTs and the SDT. */
  public Collection<PidSection> firstSections() {
    return firstSections.values();
  }

  /** The programs that those sections give a PMT. */
  public Set<Integer> firstPrograms() {
    ProgramTracker first = new ProgramTracker();
    firstSections().forEach(found -> first.accept(found.pid(), found.section()));
    return first.pmts().keySet();
  }

  /** What each stream starts with, which may not be what its PMT says. */
  public ContentSurvey content() {
    return content;
  }

  public boolean hasPcrs() {
    return pcrs.isStarted();
  }

  public boolean hasPcrsOn(IntPredicate pids) {
    return pcrPids.stream().anyMatch(pids);
  }

  public boolean hasPackets(int pid) {
    return packets[pid] > 0;
  }

  public boolean isScrambled(int pid) {
    return 2 * scrambledPackets[pid] > packets[pid];
  }

  /** The whole input's bit/s, by its PCRs or else by its time stamps. */
  public long rate() {
    return pcrs.ticks() > 0 ? pcrs.rate() : stamps.ticks() > 0 ? stamps.rate() : NOMINAL_RATE;
  }

  /** One PID's share of that. */
  public long rateOf(int pid) {
    return rate() * packets[pid] * Packet.SIZE / Math.max(1, length);
  }
}
