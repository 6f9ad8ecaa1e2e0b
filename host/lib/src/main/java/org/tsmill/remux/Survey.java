package org.tsmill.remux;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.Codec;
import org.tsmill.es.Probe;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

/** What an input's opening shows: its first tables, and about how fast it runs. */
final class Survey implements PacketListener {
  /** How long it looks at least: briefly at a live input, whose output waits. */
  private static final long SPAN = Clock.SYSTEM.millis(1000);

  private static final long LIVE_SPAN = Clock.SYSTEM.millis(200);

  /** How long it waits for a PMT. They are due twice a second. */
  private static final long PATIENCE = Clock.SYSTEM.millis(2500);

  /** For an input with no time in it at all. */
  private static final long NOMINAL_RATE = 1_000_000;

  private static final int MAX_SECTIONS = 4096;

  /** Room for several frames of any audio. */
  private static final int SAMPLE_BYTES = 16 << 10;

  /** A section and its PID. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Found(int pid, byte[] section) {}

  /** The time that passes on the first PID to tell any, and the bytes that it takes. */
  private static final class Span {
    private int pid = -1;
    private long position;
    private long value;
    long ticks;
    long bytes;

    void add(ReceivedPacket packet, long time) {
      long step = Clock.SYSTEM.difference(time, value);
      if (packet.pid() == pid && step >= 0 && step <= SPAN) {
        ticks += step;
        bytes += packet.position() - position;
      }
      if (pid < 0 || packet.pid() == pid) {
        pid = packet.pid();
        position = packet.position();
        value = time;
      }
    }
  }

  private final long leastSpan;
  private final Predicate<ProgramTracker> enough;
  private final ProgramTracker programs = new ProgramTracker();
  private final Map<Long, Found> firstSections = new LinkedHashMap<>();
  private final Span pcrs = new Span();
  private final Span stamps = new Span();
  private final int[] packets = new int[Pid.COUNT];
  private final int[] scrambledPackets = new int[Pid.COUNT];

  /** By PID, the data from its first stamp on. */
  private final Map<Integer, ByteQueue> samples = new HashMap<>();

  private final BitSet pcrPids = new BitSet();
  private long length;
  private boolean done;

  Survey(boolean live, Predicate<ProgramTracker> enough) {
    this.enough = enough;
    leastSpan = live ? LIVE_SPAN : SPAN;
  }

  @Override
  public void packet(ReceivedPacket packet) {
    if (done || packet.has(RecordPacket.ERROR)) {
      return;
    }
    length = packet.position() + Packet.SIZE;
    packets[packet.pid()]++;
    scrambledPackets[packet.pid()] += packet.has(RecordPacket.SCRAMBLING) ? 1 : 0;
    if (packet.hasPts()) {
      stamps.add(packet, packet.dtsOrPts() * Clock.RATIO);
      samples.computeIfAbsent(packet.pid(), pid -> new ByteQueue());
    }
    ByteQueue sample = samples.get(packet.pid());
    if (sample != null && sample.size() < SAMPLE_BYTES && packet.carriesPes()) {
      sample.write(packet.bytes(), packet.dataOffset(), packet.dataLength());
    }
    if (packet.hasPcr()) {
      pcrs.add(packet, packet.pcr());
      pcrPids.set(packet.pid());
    }
    long span = Math.max(pcrs.ticks, stamps.ticks);
    done = span >= PATIENCE || (span >= leastSpan && hasAllTables()) || enough.test(programs);
  }

  private boolean hasAllTables() {
    return programs.hasPat() && programs.pmts().keySet().containsAll(programs.pmtPids().keySet());
  }

  @Override
  public void section(ReceivedPacket packet, byte[] bytes, boolean crcOk) {
    boolean wanted = bytes[0] == Sdt.TABLE_ID || (bytes[0] >= 0 && bytes[0] <= Pmt.TABLE_ID);
    if (done || !crcOk || !wanted || firstSections.size() == MAX_SECTIONS) {
      return;
    }
    programs.accept(packet.pid(), bytes);
    Section.parse(bytes)
        .filter(Section::current)
        .ifPresent(
            section -> {
              long table = (long) packet.pid() << 32 | (long) section.tableId() << 24;
              firstSections.putIfAbsent(
                  table | (long) section.extension() << 8 | section.number(),
                  new Found(packet.pid(), bytes));
            });
  }

  boolean isDone() {
    return done;
  }

  /** The first of each section of the PAT, the CAT, the PMTs and the SDT. */
  Collection<Found> firstSections() {
    return firstSections.values();
  }

  /** The programs that those sections give a PMT. */
  Set<Integer> firstPrograms() {
    ProgramTracker first = new ProgramTracker();
    firstSections().forEach(found -> first.accept(found.pid(), found.section()));
    return first.pmts().keySet();
  }

  /** What a PMT says, unless it calls audio private data, as FFmpeg's does in M2TS. */
  StreamKind kindOf(Pmt program, Pmt.Stream stream) {
    StreamKind declared = StreamKind.of(program, stream);
    ByteQueue sample = samples.get(stream.pid());
    if (sample == null || !declared.equals(StreamKind.PRIVATE_DATA)) {
      return declared;
    }
    Codec found = Probe.guess(sample.peek(sample.size()), 0, sample.size());
    return found == null || found.isVideo() ? declared : StreamKind.of(found);
  }

  boolean hasPcrs() {
    return pcrs.pid >= 0;
  }

  boolean hasPcrsOn(IntPredicate pids) {
    return pcrPids.stream().anyMatch(pids);
  }

  boolean hasPackets(int pid) {
    return packets[pid] > 0;
  }

  boolean isScrambled(int pid) {
    return 2 * scrambledPackets[pid] > packets[pid];
  }

  /** The whole input's bit/s, by its PCRs or else by its time stamps. */
  long rate() {
    Span span = pcrs.ticks > 0 ? pcrs : stamps;
    return span.ticks == 0
        ? NOMINAL_RATE
        : Math.max(1, span.bytes * 8 * Clock.SYSTEM.hertz() / span.ticks);
  }

  /** One PID's share of that. */
  long rateOf(int pid) {
    return rate() * packets[pid] * Packet.SIZE / Math.max(1, length);
  }
}
