package org.tsmill.reference;

import static org.tsmill.ts.BigEndian.u8;

import java.io.IOException;
import org.tsmill.device.wire.Batch;
import org.tsmill.device.wire.Contract.Content;
import org.tsmill.device.wire.Contract.RecordDts;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.Contract.RecordPts;
import org.tsmill.device.wire.Contract.RecordSection;
import org.tsmill.ts.Crc32;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;

/**
 * Follows one PID's PES headers and sections (docs/demux-engine.md, "The parser"). Methods that
 * return a long return fields of the PACKET record.
 */
final class PayloadParser {
  private static final long BROKEN = RecordPacket.BROKEN.of(1);
  private static final int SECTION_HEADER_SIZE = 3;
  private static final int PTS_END = Pes.FIXED_HEADER_SIZE + Pes.STAMP_SIZE;
  private static final int DTS_END = PTS_END + Pes.STAMP_SIZE;

  private enum State {
    NONE,
    PES_HEADER,
    PES_DATA,
    IN_SECTION,
    BETWEEN_SECTIONS
  }

  private final Batch records;
  private State state = State.NONE;

  /** Bytes of the open header or section: how many were seen, and the last eight. */
  private int seen;

  private long recent;

  /** Its size, as far as that is known. */
  private int size;

  private int pesFlags;
  private int crc;

  PayloadParser(Batch records) {
    this.records = records;
  }

  boolean isInPesData() {
    return state == State.PES_DATA;
  }

  void forget() {
    state = State.NONE;
  }

  long interrupt() {
    State before = state;
    if (state == State.PES_HEADER) {
      state = State.NONE;
    } else if (state == State.IN_SECTION) {
      state = State.BETWEEN_SECTIONS;
    }
    return state == before ? 0 : BROKEN;
  }

  long parse(long record, byte[] bytes, int from, int to) throws IOException {
    if (!RecordPacket.UNIT_START.isSet(record)) {
      return resume(bytes, from, to);
    }
    if (!opensPes(RecordPacket.PID.get(record), bytes, from, to)) {
      return startSections(bytes, from + 1, to, u8(bytes, from));
    }
    long findings = interrupt();
    open(State.PES_HEADER, Pes.FIXED_HEADER_SIZE);
    return findings | readPesHeader(bytes, from, to);
  }

  private long resume(byte[] bytes, int from, int to) throws IOException {
    return switch (state) {
      case NONE -> 0;
      case PES_DATA -> RecordPacket.CONTENT.of(Content.PES);
      case PES_HEADER -> readPesHeader(bytes, from, to);
      case IN_SECTION, BETWEEN_SECTIONS -> {
        readSection(bytes, from, from, to);
        yield RecordPacket.CONTENT.of(Content.SECTIONS);
      }
    };
  }

  private static boolean opensPes(int pid, byte[] bytes, int from, int to) {
    return to - from >= 3
        ? bytes[from] == 0 && bytes[from + 1] == 0 && bytes[from + 2] == 1
        : pid != Pid.PAT && bytes[from] == 0 && bytes[to - 1] == 0;
  }

  private void open(State opened, int leastSize) {
    state = opened;
    size = leastSize;
    seen = 0;
    recent = 0;
    crc = Crc32.INITIAL;
  }

  private long readPesHeader(byte[] bytes, int from, int to) throws IOException {
    int at = from;
    while (at < to && state == State.PES_HEADER) {
      recent = recent << 8 | u8(bytes, at++);
      if (!takePesField(++seen)) {
        state = State.NONE;
        return BROKEN;
      }
      if (seen == size) {
        state = State.PES_DATA;
      }
    }
    return RecordPacket.CONTENT.of(Content.PES) | RecordPacket.HEADER.of(at - from);
  }

  /** Acts on the field that ends after {@code end} bytes, and returns whether it is well formed. */
  private boolean takePesField(int end) throws IOException {
    switch (end) {
      case 1, 2, 3 -> {
        return recent == (end == 3 ? 1 : 0);
      }
      case Pes.SHORT_HEADER_SIZE -> {
        if (Pes.hasShortHeader((int) (recent >> 16) & 0xFF)) {
          size = end;
          records.word(pesRecord(recent << 24));
        }
      }
      case Pes.SHORT_HEADER_SIZE + 1 -> {
        return (recent & 0xC0) == 0x80;
      }
      case Pes.FIXED_HEADER_SIZE -> {
        size += (int) recent & 0xFF;
        pesFlags = (int) (recent >> 8);
        records.word(pesRecord(recent));
      }
      case PTS_END -> {
        if ((pesFlags & Pes.HAS_PTS) != 0) {
          records.word(RecordPts.CODE | RecordPts.TIME.of(Pes.stampIn(recent)));
        }
      }
      case DTS_END -> {
        if ((pesFlags & Pes.HAS_PTS) != 0 && (pesFlags & Pes.HAS_DTS) != 0) {
          records.word(RecordDts.CODE | RecordDts.TIME.of(Pes.stampIn(recent)));
        }
      }
      default -> {}
    }
    return true;
  }

  /** The record for a header whose bytes 3 to 8 end {@code fields}. */
  private static long pesRecord(long fields) {
    return RecordPes.CODE
        | RecordPes.STREAM_ID.of(fields >> 40)
        | RecordPes.LENGTH.of(fields >> 24)
        | RecordPes.FLAGS.of(fields >> 8)
        | RecordPes.HEADER_LENGTH.of(fields);
  }

  private long startSections(byte[] bytes, int from, int to, int pointer) throws IOException {
    if (pointer > to - from) {
      state = State.NONE;
      return BROKEN;
    }
    int at = from + pointer;
    readSection(bytes, from, from, at);
    long findings = interrupt();
    state = State.BETWEEN_SECTIONS;
    while (at < to && u8(bytes, at) != 0xFF) {
      open(State.IN_SECTION, SECTION_HEADER_SIZE);
      at = readSection(bytes, from, at, to);
    }
    return findings | RecordPacket.CONTENT.of(Content.SECTIONS) | RecordPacket.HEADER.of(1);
  }

  /** Feeds the open section, if any, and returns where it or the bytes end. */
  private int readSection(byte[] bytes, int contentStart, int from, int to) throws IOException {
    if (state != State.IN_SECTION) {
      return from;
    }
    int at = from;
    while (seen < SECTION_HEADER_SIZE && at < to) {
      recent = recent << 8 | u8(bytes, at++);
      if (++seen == SECTION_HEADER_SIZE) {
        size += (int) recent & 0xFFF;
      }
    }
    int count = Math.min(size - seen, to - at);
    seen += count;
    at += count;
    crc = Crc32.update(crc, bytes, from, at);
    if (seen == size) {
      state = State.BETWEEN_SECTIONS;
      records.word(
          RecordSection.CODE
              | RecordSection.END.of(at - contentStart)
              | RecordSection.SIZE.of(size)
              | RecordSection.CRC_OK.flag(crc == 0));
    }
    return at;
  }
}
