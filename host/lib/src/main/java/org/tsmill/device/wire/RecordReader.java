package org.tsmill.device.wire;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract.RecordDts;
import org.tsmill.device.wire.Contract.RecordEnd;
import org.tsmill.device.wire.Contract.RecordJump;
import org.tsmill.device.wire.Contract.RecordLoss;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPcr;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.Contract.RecordPts;
import org.tsmill.device.wire.Contract.RecordSection;
import org.tsmill.device.wire.Contract.RecordSync;
import org.tsmill.si.Section;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;

/** Takes the demux's records and tells a listener of packets and whole sections. */
public final class RecordReader extends MessageAssembler {
  private final PacketListener listener;
  private final ReceivedPacket packet = new ReceivedPacket();
  private final @Nullable SectionBytes[] sectionBytes = new SectionBytes[Pid.COUNT];

  /** The SECTION records that came before the next PACKET. */
  private final long[] sectionRecords = new long[Packet.BODY_SIZE];

  private int sectionCount;

  /** The last position that a record named or implied. */
  private long position;

  private long nextPacket;

  public RecordReader(PacketListener listener) {
    this.listener = listener;
  }

  @Override
  protected int sizeOf(long word) {
    return MessageSize.ofRecord(word);
  }

  @Override
  protected void accept(long word, byte[] bytes, int offset) throws IOException {
    switch (Contract.CODE.get(word)) {
      case RecordPacket.CODE -> readPacket(word, bytes, offset);
      case RecordPcr.CODE -> packet.pcrRecord = word;
      case RecordPes.CODE -> packet.pesRecord = word;
      case RecordPts.CODE -> packet.ptsRecord = word;
      case RecordDts.CODE -> packet.dtsRecord = word;
      case RecordSection.CODE -> {
        require(sectionCount < sectionRecords.length, word);
        sectionRecords[sectionCount++] = word;
      }
      case RecordSync.CODE -> {
        packet.size = RecordSync.SIZE.get(word);
        require(packet.size >= Packet.SIZE, word);
        nextPacket = moveTo(word);
        listener.sync(position, packet.size);
      }
      case RecordJump.CODE -> {
        packet.index += (moveTo(word) - nextPacket) / packet.size;
        nextPacket = position;
      }
      case RecordLoss.CODE -> {
        packet.index += (moveTo(word) - nextPacket) / packet.size;
        listener.loss(position);
      }
      case RecordEnd.CODE -> {
        listener.end(moveTo(word));
        position = 0; // Another stream may follow.
      }
      default -> require(false, word);
    }
  }

  /** Offers the listener a run of packets that differ only in their counters and data. */
  @Override
  protected int acceptFrom(long word, byte[] bytes, int offset, int size, int end)
      throws IOException {
    packet.record = word;
    if (Contract.CODE.get(word) == RecordPacket.CODE && packet.isRoutine() && isPlain()) {
      int count = countAlike(word, bytes, offset, size, end);
      packet.position = nextPacket;
      packet.bytes = bytes;
      packet.end = offset + size;
      if (listener.takesRun(packet, count)) {
        position = nextPacket + (count - 1L) * packet.size;
        nextPacket = position + packet.size;
        packet.index += count;
        return offset + count * size;
      }
      for (int i = 0; i < count; i++) {
        readPacket(Words.get(bytes, offset + i * size), bytes, offset + i * size);
      }
      return offset + count * size;
    }
    accept(word, bytes, offset);
    return offset + size;
  }

  /** Whether nothing is known of the packet but what its own record says. */
  private boolean isPlain() {
    return (packet.pesRecord | packet.ptsRecord | packet.dtsRecord | sectionCount) == 0
        && !packet.carriesSections();
  }

  private static int countAlike(long word, byte[] bytes, int offset, int size, int end) {
    int count = 1;
    for (int at = offset + size; at <= end - size; at += size, count++) {
      if (((Words.get(bytes, at) ^ word) & ~RecordPacket.COUNTER.of(-1)) != 0) {
        break;
      }
    }
    return count;
  }

  /** Positions only rise, so one that seems to fall has wrapped. */
  private long moveTo(long word) {
    position += (RecordSync.POSITION.getLong(word) - position) & RecordSync.POSITION.max();
    return position;
  }

  private void readPacket(long word, byte[] bytes, int offset) throws IOException {
    position = nextPacket;
    nextPacket += packet.size;
    packet.record = word;
    packet.position = position;
    packet.bytes = bytes;
    packet.end = offset + sizeOf(word);
    listener.packet(packet);
    if (packet.carriesSections() && packet.dataLength() > 0) {
      readSections();
    }
    packet.index++;
    packet.pcrRecord = 0;
    packet.pesRecord = 0;
    packet.ptsRecord = 0;
    packet.dtsRecord = 0;
    sectionCount = 0;
  }

  private void readSections() throws IOException {
    SectionBytes latest = sectionBytes[packet.pid()];
    if (latest == null) {
      latest = new SectionBytes();
      sectionBytes[packet.pid()] = latest;
    }
    int start = latest.add(packet.bytes, packet.dataOffset(), packet.dataLength());
    int end = 0;
    for (int i = 0; i < sectionCount; i++) {
      long word = sectionRecords[i];
      require(RecordSection.END.get(word) <= packet.dataLength(), word);
      end = start + RecordSection.END.get(word);
      int from = end - RecordSection.SIZE.get(word);
      if (from >= 0) { // Otherwise it began while the PID's mode gave no data.
        Optional<Section> section = Section.parse(latest.copy(from, end));
        require(section.isPresent(), word);
        listener.section(packet, section.get(), RecordSection.CRC_OK.isSet(word));
      }
    }
    latest.dropBefore(end);
  }

  private static void require(boolean wellFormed, long word) throws DeviceException {
    if (!wellFormed) {
      throw new DeviceException(
          "the demux sent the malformed record 0x"
              + Long.toHexString(word)
              + "; run the job with --verify to find where it goes wrong");
    }
  }
}
