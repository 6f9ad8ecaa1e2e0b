package org.tsmill.analyze.pass;

import java.io.IOException;
import org.tsmill.analyze.clock.Pcr;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Hears the demux: counts packets, finds the faults that need no time, and fills the backlog. */
public final class PacketChecks implements PacketListener {
  private static final long IN_SYNC = -1;
  private static final long NONE = -1;

  /** PES data that no PMT lists yet is read in so many packets: 0.5 s at 100 Mbit/s. */
  private static final int EARLY_PACKETS = 1 << 15;

  public int packetSize = Packet.SIZE;
  public long bytes;
  long packets;
  public long pcrs;

  /** Before the first packet, and after the last. */
  public long leadingBytes;

  public long trailingBytes;

  private final Device device;
  private final PidStates pids;
  private final ProgramLineup lineup;
  private final SectionChecks tables;
  private final Backlog backlog;
  private final Findings findings;
  private final StreamTime time;
  private long slot;
  private long nulls;
  private long lastPosition;
  private long lostAt = IN_SYNC;

  /** The latest packet's entry, held back until its sections have come. */
  private long heldEntry = NONE;

  private long heldStamp;

  PacketChecks(
      Device device,
      PidStates pids,
      ProgramLineup lineup,
      SectionChecks tables,
      Backlog backlog,
      Findings findings,
      StreamTime time) {
    this.device = device;
    this.pids = pids;
    this.lineup = lineup;
    this.tables = tables;
    this.backlog = backlog;
    this.findings = findings;
    this.time = time;
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    release();
    Receiver.requireTracked(packet, device);
    lastPosition = packet.position();
    PidState pid = pids.get(packet.pid());
    boolean damaged = packet.has(RecordPacket.ERROR);
    long entry = pid.number;
    if (damaged
        || packet.has(RecordPacket.BAD_SYNC)
        || packet.has(RecordPacket.BAD_ADAPTATION)
        || packet.has(RecordPacket.COUNTER_ERROR)
        || packet.has(RecordPacket.BROKEN)) {
      entry |= readFaults(packet, pid);
    }
    // A damaged packet of a PID that has had no other most likely has the wrong PID.
    pid.packets += damaged && pid.packets == 0 ? 0 : 1;
    if (!damaged) {
      entry |= readHeader(packet, pid) | readPayload(packet, pid);
    }
    nulls += pid.number == Pid.NULL ? 1 : 0;
    heldEntry = entry;
    slot++;
    packets++;
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    tables.accept(pids.get(packet.pid()), section, crcOk);
  }

  @Override
  public void sync(long position, int size) {
    if (lostAt == IN_SYNC) {
      leadingBytes = position;
    } else {
      endLoss(position);
    }
    packetSize = size;
  }

  @Override
  public void loss(long position) {
    lostAt = position;
  }

  @Override
  public void end(long length) {
    bytes = length;
    if (lostAt == IN_SYNC) {
      trailingBytes = Math.max(0, length - lastPosition - packetSize);
    } else {
      endLoss(length);
    }
    release();
  }

  /** Only the end tells the exact length. */
  void countBytesSoFar() {
    bytes = lastPosition + packetSize;
  }

  private void release() {
    if (heldEntry != NONE) {
      backlog.addPacket(heldEntry, heldStamp);
      heldEntry = NONE;
    }
  }

  /** Two bad sync bytes lose sync. If it returns on the same grid, each packet between had one. */
  private void endLoss(long position) {
    release();
    long length = position - lostAt;
    long passedOver = length % packetSize == 0 ? length / packetSize : 0;
    lostAt = IN_SYNC;
    pids.losses.add(slot - 1, slot + passedOver);
    slot += passedOver;
    backlog.later(
        () -> {
          findings.add(Cause.SYNC_LOST, Findings.NO_PID, length);
          long count = Math.max(2, passedOver);
          findings.add(Cause.BAD_SYNC_BYTE, Findings.NO_PID, count, count, time.place());
          time.passSlots(passedOver);
        });
  }

  private long readFaults(ReceivedPacket packet, PidState pid) {
    boolean damaged = packet.has(RecordPacket.ERROR);
    boolean malformed = packet.has(RecordPacket.BAD_ADAPTATION) || packet.has(RecordPacket.BROKEN);
    boolean repeated = packet.has(RecordPacket.DUPLICATE);
    boolean lost = packet.has(RecordPacket.COUNTER_ERROR) && !repeated;
    if (packet.has(RecordPacket.BAD_SYNC)) {
      report(Cause.BAD_SYNC_BYTE, pid, 1);
    }
    if (damaged) {
      report(Cause.DAMAGED_PACKET, pid, 1);
    }
    if (lost) {
      report(
          Cause.PACKETS_LOST, pid, (packet.get(RecordPacket.COUNTER) - pid.lastCounter - 1) & 15);
      pids.losses.add(pid.lastSlot, slot);
    } else if (packet.has(RecordPacket.COUNTER_ERROR)) {
      report(Cause.PACKET_REPEATED, pid, 1);
    } else if (malformed && !damaged && !packet.has(RecordPacket.DISCONTINUITY)) {
      pid.malformed++;
    }
    return damaged || malformed || lost ? Backlog.INTERRUPTED : 0;
  }

  private long readHeader(ReceivedPacket packet, PidState pid) {
    long entry = 0;
    if ((packet.get(RecordPacket.CONTROL) & Packet.HAS_PAYLOAD) != 0) {
      pid.lastSlot = slot;
      pid.lastCounter = packet.get(RecordPacket.COUNTER);
      if (packet.has(RecordPacket.SCRAMBLING) && pid.number != Pid.NULL) {
        countScrambled(pid);
        entry |= Backlog.STAMPS_BREAK;
      }
    }
    if (packet.has(RecordPacket.DUPLICATE)) {
      pids.losses.add(slot - 1, slot); // It may have been added after the PCRs were stamped.
      boolean table = pid.tableId == (pid.number == Pid.PAT ? Pat.TABLE_ID : Pmt.TABLE_ID);
      if (table && packet.has(RecordPacket.UNIT_START)) { // A stuck counter hides no table.
        backlog.later(pid.table::endGap);
      }
      return entry;
    }
    if (packet.has(RecordPacket.DISCONTINUITY)) {
      pid.discontinuityAnnounced = true;
      entry |= Backlog.STAMPS_BREAK;
    }
    if (packet.hasPcr() && pid.number != Pid.NULL) {
      ProgramClock clock = pids.clockOf(pid);
      if (clock.add(new Pcr(slot, packet.pcr(), pid.discontinuityAnnounced, nulls))) {
        backlog.first(clock::start);
      }
      pid.discontinuityAnnounced = false;
      entry |= Backlog.PCR;
      pcrs++;
    }
    return entry;
  }

  private long readPayload(ReceivedPacket packet, PidState pid) throws IOException {
    int header = packet.get(RecordPacket.HEADER);
    if (packet.hasPesHeader()) {
      pid.streamId = packet.pesHeader(RecordPes.STREAM_ID);
      lineup.review(pid);
    }
    UnitFinder finder = pid.stream != null || slot < EARLY_PACKETS ? pid.finder : null;
    long entry = finder == null ? 0 : finder.read(packet, header);
    if (finder == null || finder.track() == null) {
      return packet.carriesSections() ? Backlog.sizes(header + packet.dataLength(), 0) : 0;
    } else if ((entry & Backlog.PES_START) != 0) {
      heldStamp = finder.stamp();
    }
    return entry;
  }

  private void countScrambled(PidState pid) {
    if (pid.number == Pid.PAT) {
      report(Cause.PAT_SCRAMBLED, pid, 1);
    } else if (pid.carriesPmt && pid.stream == null) {
      report(Cause.PMT_SCRAMBLED, pid, 1);
    } else if (pid.scrambledPackets == 0) {
      backlog.later(() -> pid.firstScrambled = time.place());
    }
    pid.scrambledPackets++;
  }

  private void report(Cause cause, PidState pid, int size) {
    backlog.later(() -> findings.add(cause, pid.number, size));
  }
}
