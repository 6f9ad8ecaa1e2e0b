package org.tsmill.demux.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.demux.Damage;
import org.tsmill.demux.spool.Collector;
import org.tsmill.demux.spool.Extract;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.es.StreamKind;
import org.tsmill.read.pes.CodecRuns;
import org.tsmill.read.pes.PesReader;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.si.SpliceInfo;
import org.tsmill.ts.Pid;

/** One PID: its content, its damage, and what the tables say of it. */
public final class PidContent {
  private static final StreamKind SECTIONS = new StreamKind(Codec.UNKNOWN, "sections", List.of());

  /** Values of table_id. */
  private static final int FIRST_DSM_CC = 0x3A;

  private static final int LAST_DSM_CC = 0x3F;

  private final int pid;
  private final boolean named;
  private final DamageTally tally = new DamageTally();
  private final Collector pesData;
  private final PesReader pes;
  private final Collector sections;
  private @Nullable StreamKind declared;

  /** What its sections are by their table_id, if that says they are a stream and not tables. */
  private @Nullable StreamKind evident;

  private boolean hasPackets;
  private boolean hasSections;

  /**
   * @param named whether it was asked for by number, so that even PSI and SI on it are wanted
   */
  PidContent(int pid, boolean named, Supplier<Collector> collectors) {
    this.pid = pid;
    this.named = named;
    pesData = collectors.get();
    sections = collectors.get();
    pes = new PesReader(pesData, tally);
  }

  public int pid() {
    return pid;
  }

  public DamageTally tally() {
    return tally;
  }

  CodecRuns runs() {
    return pesData.runs();
  }

  /** What the latest PMT that lists it says; null if none does. */
  @Nullable StreamKind declared() {
    return declared;
  }

  boolean hasPackets() {
    return hasPackets;
  }

  boolean hasSections() {
    return hasSections;
  }

  void declare(StreamKind kind) {
    declared = kind;
    pesData.runs().declare(kind);
    pes.declare(kind);
    if (!kind.isFramed()) {
      sections.runs().declare(kind);
    }
  }

  int changes() {
    return pesData.runs().list().size() + sections.runs().list().size() - 2;
  }

  void notePacket() {
    hasPackets = true;
  }

  /** Its packets will be passed over, for good or for a while. */
  void pause() {
    pes.abandon();
  }

  /** Returns false if these routine packets need {@link #packet}. */
  boolean takesRun(ReceivedPacket first, int count, boolean ignored) throws IOException {
    return ignored ? hasPackets : pes.takesRun(first, count);
  }

  void packet(ReceivedPacket packet) throws IOException {
    pes.packet(packet, AccessUnit.NO_TIME);
  }

  void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    if (!crcOk && pes.expectsPes()) {
      return; // A PES packet whose start code is damaged. Its bytes are counted as stray.
    }
    if (!crcOk && section.hasCrc()) {
      tally.add(Damage.BAD_SECTIONS, 1, packet.index());
      return;
    }
    int tableId = section.tableId();
    hasSections = true;
    if (tableId == SpliceInfo.TABLE_ID) {
      evident = StreamKind.of(Codec.SCTE_35);
    } else if (tableId >= FIRST_DSM_CC && tableId <= LAST_DSM_CC && crcOk) {
      evident = StreamKind.of(Codec.DSM_CC);
    }
    if (named || (tableId != Pmt.TABLE_ID && (pid >= Pid.FIRST_FREE || declared != null))) {
      sections.add(packet.index(), section);
    }
  }

  void end() throws IOException {
    pes.end();
  }

  /** What there is to write. Call it once. */
  public List<Extract> extracts() throws IOException {
    List<Extract> extracts = new ArrayList<>();
    if (!pesData.isEmpty()) {
      extracts.add(pesData.finish(pid, false));
    }
    if (!sections.isEmpty() && (named || declared != null || evident != null)) {
      if (sections.runs().list().get(0).kind() == null) {
        sections.runs().declare(evident != null ? evident : SECTIONS);
      }
      extracts.add(sections.finish(pid, true));
    }
    return extracts;
  }
}
