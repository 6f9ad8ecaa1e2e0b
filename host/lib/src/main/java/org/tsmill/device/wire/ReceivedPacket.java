package org.tsmill.device.wire;

import java.util.Arrays;
import org.tsmill.device.wire.Contract.Content;
import org.tsmill.device.wire.Contract.RecordDts;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPcr;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.Contract.RecordPts;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/**
 * What the demux said about one packet. This view is reused, so copy what you keep. A PES header
 * that spans packets shows its parts in the packets where they end. Times are still wrapped.
 */
public final class ReceivedPacket {
  private static final int PES_SCRAMBLING = 0x3000;

  private static final long EVENTS =
      RecordPacket.ERROR.of(-1)
          | RecordPacket.UNIT_START.of(-1)
          | RecordPacket.SCRAMBLING.of(-1)
          | RecordPacket.HEADER.of(-1)
          | RecordPacket.BAD_SYNC.of(-1)
          | RecordPacket.BAD_ADAPTATION.of(-1)
          | RecordPacket.COUNTER_ERROR.of(-1)
          | RecordPacket.DUPLICATE.of(-1)
          | RecordPacket.BROKEN.of(-1)
          | RecordPacket.UNTRACKED.of(-1);

  long index;
  long position;
  int size = Packet.SIZE;

  /** The packet's records; 0 for one that it does not have. */
  long record;

  long pcrRecord;
  long pesRecord;
  long ptsRecord;
  long dtsRecord;

  byte[] bytes = new byte[0];
  int end;

  ReceivedPacket() {}

  /** A copy to keep. */
  public ReceivedPacket copy() {
    ReceivedPacket copy = new ReceivedPacket();
    copy.index = index;
    copy.position = position;
    copy.size = size;
    copy.record = record;
    copy.pcrRecord = pcrRecord;
    copy.pesRecord = pesRecord;
    copy.ptsRecord = ptsRecord;
    copy.dtsRecord = dtsRecord;
    copy.bytes = Arrays.copyOfRange(bytes, end - stride(), end);
    copy.end = copy.bytes.length;
    return copy;
  }

  /** Its PACKET record. */
  public long record() {
    return record;
  }

  /** That record, with another PID. */
  public long recordUnder(int pid) {
    return (record & ~RecordPacket.PID.of(-1)) | RecordPacket.PID.of(pid);
  }

  /** In mode WHOLE, where its last 184 bytes start in {@link #bytes}. */
  public int bodyOffset() {
    return end - Packet.BODY_SIZE;
  }

  /** How many packets were found before this one. */
  public long index() {
    return index;
  }

  /** Where its sync byte is in the input. */
  public long position() {
    return position;
  }

  /** 188, 192 or 204: how far the next packet lies after it in the input. */
  public int size() {
    return size;
  }

  public int pid() {
    return RecordPacket.PID.get(record);
  }

  /** Whether a field of {@link RecordPacket} is other than 0. */
  public boolean has(Field field) {
    return field.isSet(record);
  }

  /** A field of {@link RecordPacket}. */
  public int get(Field field) {
    return field.get(record);
  }

  /** Whether it has no fault, scrambling, PCR, unit start or part of a PES header. */
  public boolean isRoutine() {
    return ((record & EVENTS) | pcrRecord) == 0;
  }

  /** Whether this packet's payload is part of a PES packet, header or data. */
  public boolean carriesPes() {
    return RecordPacket.CONTENT.get(record) == Content.PES;
  }

  public boolean carriesSections() {
    return RecordPacket.CONTENT.get(record) == Content.SECTIONS;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Where the payload, less any PES header or pointer_field, starts in {@link #bytes}. */
  public int dataOffset() {
    return end - dataLength();
  }

  /** The length of that payload; 0 if the PID's mode leaves it out. */
  public int dataLength() {
    return Math.min(RecordPacket.LENGTH.get(record), RecordPacket.WORDS.get(record) * Words.BYTES);
  }

  /** How far the next record's bytes lie after these. */
  public int stride() {
    return MessageSize.ofRecord(record);
  }

  public boolean hasPcr() {
    return pcrRecord != 0;
  }

  /** In 27 MHz ticks. */
  public long pcr() {
    return RecordPcr.BASE.getLong(pcrRecord) * Clock.RATIO + RecordPcr.EXTENSION.get(pcrRecord);
  }

  /** Whether the fixed part of a PES header ends here. */
  public boolean hasPesHeader() {
    return pesRecord != 0;
  }

  /** A field of {@link RecordPes}. */
  public int pesHeader(Field field) {
    return field.get(pesRecord);
  }

  /** Whether such a header has a PES_scrambling_control other than 0. */
  public boolean opensScrambledPes() {
    return (pesHeader(RecordPes.FLAGS) & PES_SCRAMBLING) != 0;
  }

  public boolean hasPts() {
    return ptsRecord != 0;
  }

  public long pts() {
    return RecordPts.TIME.getLong(ptsRecord);
  }

  /** When its PES packet is decoded. It must have a PTS. */
  public long dtsOrPts() {
    return hasDts() ? dts() : pts();
  }

  public boolean hasDts() {
    return dtsRecord != 0;
  }

  public long dts() {
    return RecordDts.TIME.getLong(dtsRecord);
  }
}
