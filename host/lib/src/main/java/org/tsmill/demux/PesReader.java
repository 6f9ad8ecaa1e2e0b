package org.tsmill.demux;

import java.io.IOException;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.ts.Pes;

/**
 * Picks a PID's elementary stream out of its packets. A PES packet lasts until the next one starts,
 * whatever its length field says: real streams get that wrong.
 */
final class PesReader {
  private static final int SCRAMBLING_CONTROL = 0x3000;
  private static final byte STUFFING = (byte) 0xFF;

  private enum State {
    OUTSIDE,
    DATA,
    PADDING
  }

  private final Collector collector;
  private final Tally tally;
  private State state = State.OUTSIDE;

  /** The open PES packet: its first packet, its stamps, and the data bytes that have come. */
  private long start;

  private long pts = Unit.NO_STAMP;
  private long dts = Unit.NO_STAMP;
  private long received;

  /** The data bytes that its header promises, while that can be checked. */
  private long promised;

  private boolean bounded;

  /** Bytes outside PES packets are damage only on a PID that turns out to have some. */
  private final Tally strays = new Tally();

  private boolean everOpened;

  PesReader(Collector collector, Tally tally) {
    this.collector = collector;
    this.tally = tally;
  }

  boolean everOpened() {
    return everOpened;
  }

  /** Packets are missing. One of them may have started a PES packet, so whole padding is over. */
  void interrupt() {
    bounded = false;
    if (state == State.PADDING && received >= promised) {
      state = collector.isEmpty() ? State.OUTSIDE : State.DATA;
      received = 0;
    }
  }

  /** Takes a packet whose payload is in the clear and believed. */
  void read(ReceivedPacket packet) throws IOException {
    if (packet.has(RecordPacket.UNIT_START) && hasPayload(packet)) {
      close();
      start = packet.index();
    }
    if (packet.hasPesHeader()) {
      open(packet);
    }
    pts = packet.hasPts() ? packet.pts() : pts;
    dts = packet.hasDts() ? packet.dts() : dts;
    int length = packet.dataLength();
    if (state == State.DATA) {
      write(packet, withoutStuffing(packet));
    } else if (state == State.PADDING) {
      received += length;
    } else {
      strays.add(Damage.STRAY_BYTES, length, packet.index());
    }
  }

  /** Takes routine packets if they lie within a PES packet's data, and says whether it did. */
  boolean continuesWith(ReceivedPacket first, int count) throws IOException {
    int length = count * first.dataLength();
    if (state != State.DATA || received == 0 || (bounded && received + length > promised)) {
      return false;
    }
    collector.write(first, count);
    received += length;
    return true;
  }

  /** Nothing more of the open PES packet will come. */
  void abandon() {
    bounded = false;
    close();
  }

  void end() {
    if (bounded && received < promised) {
      tally.add(Damage.CUT_PES, 1, start);
      abandon();
    }
    close();
    if (everOpened) {
      tally.addAll(strays);
    }
  }

  private static boolean hasPayload(ReceivedPacket packet) {
    return packet.has(RecordPacket.HEADER) || packet.has(RecordPacket.LENGTH);
  }

  private void open(ReceivedPacket packet) {
    int streamId = packet.pesHeader(RecordPes.STREAM_ID);
    int length = packet.pesHeader(RecordPes.LENGTH);
    int optionalHeader =
        Pes.FIXED_HEADER_SIZE - Pes.SHORT_HEADER_SIZE + packet.pesHeader(RecordPes.HEADER_LENGTH);
    state = streamId == Pes.PADDING ? State.PADDING : State.DATA;
    promised = (long) length - (Pes.hasShortHeader(streamId) ? 0 : optionalHeader);
    bounded = length > 0 && state == State.DATA;
    everOpened = true;
    if ((packet.pesHeader(RecordPes.FLAGS) & SCRAMBLING_CONTROL) != 0) {
      tally.add(Damage.SCRAMBLED_PES, 1, start);
    }
  }

  private void close() {
    if (bounded && received != promised) {
      tally.add(Damage.WRONG_PES_LENGTHS, 1, start);
    }
    state = State.OUTSIDE;
    pts = Unit.NO_STAMP;
    dts = Unit.NO_STAMP;
    received = 0;
    bounded = false;
  }

  /** Some multiplexers fill the rest of the packet with 0xFF instead of an adaptation field. */
  private int withoutStuffing(ReceivedPacket packet) {
    int length = packet.dataLength();
    long left = promised - received;
    if (!bounded || left < 0 || left >= length) {
      return length;
    }
    for (int i = (int) left; i < length; i++) {
      if (packet.bytes()[packet.dataOffset() + i] != STUFFING) {
        return length;
      }
    }
    return (int) left;
  }

  private void write(ReceivedPacket packet, int length) throws IOException {
    byte[] bytes = packet.bytes();
    int offset = packet.dataOffset();
    if (received == 0 && length > 0) {
      collector.startUnit(start, pts, dts, Opening.of(bytes, offset, length));
    }
    collector.write(packet.index(), bytes, offset, length);
    received += length;
  }
}
