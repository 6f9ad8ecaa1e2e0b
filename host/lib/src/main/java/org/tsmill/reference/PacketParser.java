package org.tsmill.reference;

import static org.tsmill.ts.BigEndian.u16;
import static org.tsmill.ts.BigEndian.u8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.Content;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPcr;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Turns each packet into its records (docs/demux-engine.md, "Each packet"). */
final class PacketParser {
  private static final int NO_MODE = -1;
  private static final long SUSPECT = RecordPacket.ERROR.of(1) | RecordPacket.BAD_SYNC.of(1);
  private static final long UNREADABLE =
      RecordPacket.ERROR.of(1) | RecordPacket.BAD_ADAPTATION.of(1);

  private static final int ROUTINE_HEADER = Packet.SYNC_BYTE << 24 | Packet.HAS_PAYLOAD << 4;
  private static final int PID_AND_COUNTER = Pid.NULL << 8 | 0xF;
  private static final long ROUTINE =
      RecordPacket.CODE
          | RecordPacket.CONTROL.of(Packet.HAS_PAYLOAD)
          | RecordPacket.LENGTH.of(Packet.BODY_SIZE);
  private static final long PES_DATA =
      RecordPacket.CONTENT.of(Content.PES) | RecordPacket.WORDS.of(Packet.BODY_SIZE / Words.BYTES);

  private static final class Slot {
    final Continuity continuity = new Continuity();
    final PayloadParser parser;
    int mode = NO_MODE;

    Slot(Batch records) {
      parser = new PayloadParser(records);
    }
  }

  private final int capacity;
  private final Batch records;
  private final @Nullable Slot[] slotOfPid = new Slot[Pid.COUNT];
  private final List<Slot> slots = new ArrayList<>();
  private int defaultMode = Mode.PAYLOAD;

  PacketParser(int capacity, Batch records) {
    this.capacity = capacity;
    this.records = records;
  }

  void setDefaultMode(int mode) {
    defaultMode = mode;
  }

  /** Returns false if there is no slot for the PID. */
  boolean setMode(int pid, int mode) {
    Slot slot = take(pid);
    if (slot != null) {
      slot.mode = mode;
    }
    return slot != null;
  }

  /** Call this before the window's bytes change. */
  void letGoOf(byte[] window) {
    for (Slot slot : slots) {
      slot.continuity.letGoOf(window);
    }
  }

  /** Applies the filter. A packet that it lets through must be parsed next. */
  boolean drops(byte[] window, int packet) {
    Slot slot = slotOfPid[pidOf(window, packet)];
    if (modeOf(slot) != Mode.DROP) {
      return false;
    }
    if (slot != null) {
      slot.continuity.forget();
      slot.parser.forget();
    }
    return true;
  }

  /**
   * The short way for nearly all packets, in the modes that give data: null packets, and those that
   * just go on with a PES packet's data. Takes as many of the next {@code most} as are such, on one
   * PID, and followed by a sync byte. Returns how many. The word after each must be in the window.
   */
  int parseRoutine(byte[] window, int first, int step, int most) throws IOException {
    int header = headerAt(window, first);
    int pid = header >> 8 & Pid.NULL;
    Slot slot = slotOfPid[pid];
    if ((header & ~PID_AND_COUNTER) != ROUTINE_HEADER
        || slot == null
        || (modeOf(slot) != Mode.PAYLOAD && (modeOf(slot) != Mode.WHOLE || pid == Pid.NULL))) {
      return 0;
    }
    int room = Math.min(most, records.room() / (Words.BYTES + Packet.BODY_SIZE));
    if (pid == Pid.NULL) {
      return sendAlike(window, first, step, room, ROUTINE | RecordPacket.PID.of(pid), 0);
    } else if (!slot.parser.isInPesData() || !slot.continuity.isAt(header & 0xF, 1)) {
      return 0;
    }
    long record = ROUTINE | PES_DATA | RecordPacket.PID.of(pid);
    int count = sendAlike(window, first, step, room, record, 1);
    if (count > 0) {
      slot.continuity.remember((header + count - 1) & 0xF, first + (count - 1) * step, false);
    }
    return count;
  }

  /** Sends the packets whose headers are the first's, but for a counter that goes on by 1 or 0. */
  private int sendAlike(byte[] window, int first, int step, int most, long record, int counting)
      throws IOException {
    byte[] out = records.bytes();
    int start = records.claim(0);
    int size = Words.BYTES + counting * Packet.BODY_SIZE;
    int header = headerAt(window, first);
    int count = 0;
    for (boolean alike = true; alike && count < most; count++) {
      int packet = first + count * step;
      int next = headerAt(window, packet + step);
      if (next >> 24 != Packet.SYNC_BYTE) {
        break;
      }
      int at = start + count * size;
      Words.put(out, at, record | RecordPacket.COUNTER.of(header));
      if (counting > 0) {
        System.arraycopy(
            window, packet + Packet.HEADER_SIZE, out, at + Words.BYTES, Packet.BODY_SIZE);
      }
      alike = next == ((header & ~0xF) | ((header + counting) & 0xF));
      header = next;
    }
    records.claim(count * size);
    return count;
  }

  private static int headerAt(byte[] window, int packet) {
    return Integer.reverseBytes((int) Words.get(window, packet));
  }

  void parse(byte[] window, int packet) throws IOException {
    int pid = pidOf(window, packet);
    long record = readHeader(window, packet);
    boolean pcr = false;
    int control = RecordPacket.CONTROL.get(record);
    int payloadSize = Packet.BODY_SIZE;
    if (control != Packet.HAS_PAYLOAD) {
      int length = u8(window, packet + 4);
      int flags = length == 0 ? 0 : u8(window, packet + 5);
      pcr = (flags & Packet.HAS_PCR) != 0;
      if (control == 0 || length >= Packet.BODY_SIZE || (pcr && length < 7)) {
        record |= RecordPacket.BAD_ADAPTATION.of(1);
        pcr = false;
        payloadSize = 0;
      } else {
        record |= RecordPacket.DISCONTINUITY.flag((flags & Packet.DISCONTINUITY) != 0);
        record |= RecordPacket.RANDOM_ACCESS.flag((flags & Packet.RANDOM_ACCESS) != 0);
        payloadSize = control == Packet.HAS_ADAPTATION ? 0 : Packet.BODY_SIZE - 1 - length;
      }
    }

    boolean suspect = (record & SUSPECT) != 0;
    Slot slot = suspect ? slotOfPid[pid] : take(pid);
    int counter = RecordPacket.COUNTER.get(record);
    boolean trusted =
        !suspect || (slot != null && slot.continuity.isAt(counter, control & Packet.HAS_PAYLOAD));
    if (pcr && trusted && !RecordPacket.ERROR.isSet(record)) {
      long field = BigEndian.get(window, packet + 6, 6);
      records.word(RecordPcr.CODE | RecordPcr.BASE.of(field >> 15) | RecordPcr.EXTENSION.of(field));
    }
    if (slot == null) {
      record |= RecordPacket.UNTRACKED.flag(!suspect);
    } else if (trusted && pid != Pid.NULL) {
      record |= follow(slot, record, window, packet, pcr, payloadSize);
    }

    int length = payloadSize - RecordPacket.HEADER.get(record);
    int dataSize =
        switch (modeOf(slot)) {
          case Mode.PAYLOAD -> pid == Pid.NULL ? 0 : Words.padded(length);
          case Mode.WHOLE -> Packet.BODY_SIZE;
          default -> 0;
        };
    record |= RecordPacket.LENGTH.of(length) | RecordPacket.WORDS.of(dataSize / Words.BYTES);
    records.message(record, window, packet + Packet.SIZE - dataSize, dataSize);
  }

  /** Moves a PID's counter and parser on, and returns the fields that this adds to the record. */
  private static long follow(
      Slot slot, long record, byte[] window, int packet, boolean pcr, int payloadSize)
      throws IOException {
    Continuity continuity = slot.continuity;
    boolean discontinuity = RecordPacket.DISCONTINUITY.isSet(record);
    if ((RecordPacket.CONTROL.get(record) & Packet.HAS_PAYLOAD) == 0) {
      if (discontinuity && !RecordPacket.ERROR.isSet(record)) {
        continuity.forget();
      }
      return 0;
    }
    int counter = RecordPacket.COUNTER.get(record);
    if (continuity.isRepeatedBy(counter, window, packet, pcr)) {
      return RecordPacket.DUPLICATE.of(1) | RecordPacket.COUNTER_ERROR.flag(continuity.repeat());
    }
    long findings = 0;
    if (continuity.isKnown() && !continuity.isAt(counter, 1)) {
      findings = RecordPacket.COUNTER_ERROR.flag(!discontinuity) | slot.parser.interrupt();
    }
    continuity.remember(counter, packet, pcr);
    if ((record & UNREADABLE) != 0) {
      findings |= slot.parser.interrupt();
    } else if (RecordPacket.SCRAMBLING.isSet(record)) {
      slot.parser.forget();
    } else if (payloadSize > 0) {
      int end = packet + Packet.SIZE;
      findings |= slot.parser.parse(record, window, end - payloadSize, end);
    }
    return findings;
  }

  private static long readHeader(byte[] window, int packet) {
    int indicators = window[packet + 1];
    int controls = window[packet + 3];
    return RecordPacket.CODE
        | RecordPacket.BAD_SYNC.flag(window[packet] != Packet.SYNC_BYTE)
        | RecordPacket.ERROR.of(indicators >> 7)
        | RecordPacket.UNIT_START.of(indicators >> 6)
        | RecordPacket.PRIORITY.of(indicators >> 5)
        | RecordPacket.PID.of(pidOf(window, packet))
        | RecordPacket.SCRAMBLING.of(controls >> 6)
        | RecordPacket.CONTROL.of(controls >> 4)
        | RecordPacket.COUNTER.of(controls);
  }

  private static int pidOf(byte[] window, int packet) {
    return u16(window, packet + 1) & Pid.NULL;
  }

  private int modeOf(@Nullable Slot slot) {
    return slot == null || slot.mode == NO_MODE ? defaultMode : slot.mode;
  }

  private @Nullable Slot take(int pid) {
    if (slotOfPid[pid] == null && slots.size() < capacity) {
      Slot slot = new Slot(records);
      slots.add(slot);
      slotOfPid[pid] = slot;
    }
    return slotOfPid[pid];
  }
}
