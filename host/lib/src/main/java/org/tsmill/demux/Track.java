package org.tsmill.demux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.carriage.StreamKind;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pid;
import org.tsmill.ts.psi.Pmt;

/** One PID: its content, its damage, and what the tables say of it. */
final class Track {
  private static final StreamKind SECTIONS = new StreamKind("sections", null);
  private static final StreamKind DSM_CC = new StreamKind("DSM-CC", null);

  /** Values of table_id. */
  private static final int FIRST_DSM_CC = 0x3A;

  private static final int LAST_DSM_CC = 0x3F;
  private static final int STUFFING_TABLE = 0x72;
  private static final int TIME_OFFSET_TABLE = 0x73;
  private static final int SPLICE_INFO = 0xFC;

  private final int pid;
  private final boolean named;
  private final Tally tally = new Tally();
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
  Track(int pid, boolean named, Supplier<Collector> collectors) {
    this.pid = pid;
    this.named = named;
    pesData = collectors.get();
    sections = collectors.get();
    pes = new PesReader(pesData, tally);
  }

  int pid() {
    return pid;
  }

  Tally tally() {
    return tally;
  }

  Runs runs() {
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
    if (kind.codec() == null) {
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
    return ignored ? hasPackets : pes.continuesWith(first, count);
  }

  void packet(ReceivedPacket packet) throws IOException {
    if (packet.has(RecordPacket.DUPLICATE)) {
      count(Damage.REPEATED_PACKETS, packet);
      return;
    }
    if (packet.has(RecordPacket.COUNTER_ERROR)) {
      count(Damage.GAPS, packet);
      pes.interrupt();
    }
    if (packet.has(RecordPacket.BROKEN)) {
      count(
          pes.everOpened() || declaresCodec() ? Damage.BAD_PES_HEADERS : Damage.BAD_SECTIONS,
          packet);
    }
    boolean badSync = packet.has(RecordPacket.BAD_SYNC);
    if (badSync) {
      count(Damage.BAD_SYNC_BYTES, packet);
    }
    if (packet.has(RecordPacket.ERROR) || packet.has(RecordPacket.BAD_ADAPTATION)) {
      count(Damage.ERRORED_PACKETS, packet);
      pes.interrupt();
    } else if (packet.has(RecordPacket.SCRAMBLING) && packet.has(RecordPacket.LENGTH)) {
      count(Damage.SCRAMBLED_PACKETS, packet);
      pes.interrupt();
    } else if (!badSync || packet.carriesPes()) {
      pes.read(packet);
    }
  }

  void section(ReceivedPacket packet, byte[] section, boolean crcOk) throws IOException {
    if (!crcOk && (pes.everOpened() || declaresCodec())) {
      return; // A PES packet whose start code is damaged. Its bytes are counted as stray.
    }
    if (!crcOk && hasCrc(section)) {
      count(Damage.BAD_SECTIONS, packet);
      return;
    }
    int tableId = BigEndian.u8(section, 0);
    hasSections = true;
    if (tableId == SPLICE_INFO) {
      evident = StreamKind.SCTE_35;
    } else if (tableId >= FIRST_DSM_CC && tableId <= LAST_DSM_CC && crcOk) {
      evident = DSM_CC;
    }
    if (named || (tableId != Pmt.TABLE_ID && (pid >= Pid.FIRST_FREE || declared != null))) {
      sections.startUnit(packet.index(), Unit.NO_STAMP, Unit.NO_STAMP, null);
      sections.write(packet.index(), section, 0, section.length);
    }
  }

  void end() {
    pes.end();
  }

  /** What there is to write. Call it once. */
  List<Extract> extracts() throws IOException {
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

  private boolean declaresCodec() {
    return declared != null && declared.codec() != null;
  }

  private static boolean hasCrc(byte[] section) {
    int tableId = BigEndian.u8(section, 0);
    boolean longForm = (section[1] & 0x80) != 0 && tableId != STUFFING_TABLE;
    return longForm || tableId == SPLICE_INFO || tableId == TIME_OFFSET_TABLE;
  }

  private void count(Damage damage, ReceivedPacket packet) {
    tally.add(damage, 1, packet.index());
  }
}
