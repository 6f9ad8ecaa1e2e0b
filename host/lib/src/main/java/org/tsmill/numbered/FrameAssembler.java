package org.tsmill.numbered;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Packet;

/** Joins one PID's packets into units. A unit that lacks a packet is left out. */
final class FrameAssembler {
  /** A delimiter may have been added to the longest access unit. */
  private static final int MAX_PES_SIZE = ElementaryStream.MAX_UNIT_BYTES + 256;

  private final int pid;
  private final LongConsumer broken;
  private final ByteArrayOutputStream pes = new ByteArrayOutputStream();
  private boolean open;
  private boolean skipping;
  private boolean numbered;
  private int packets;
  private long firstPacket;
  private long number;

  /** {@code broken} hears of each unit that is left out, by a packet's index. */
  FrameAssembler(int pid, LongConsumer broken) {
    this.pid = pid;
    this.broken = broken;
  }

  /** Returns the unit that this packet ends, if any. */
  @Nullable NumberedFrame add(byte[] packet, long index) {
    int header = BigEndian.u16(packet, 1);
    boolean last = (header & Syntax.LAST) != 0;
    if ((header & Syntax.FIRST) != 0) {
      end();
      pes.reset();
      open = true;
      skipping = false;
      packets = 0;
      firstPacket = index;
    }
    int data = Syntax.HEADER_SIZE + (last ? 1 + BigEndian.u8(packet, Syntax.HEADER_SIZE) : 0);
    boolean inSequence = ((header >> Syntax.COUNTER_SHIFT) & 0xF) == (packets++ & 0xF);
    if (!open || !inSequence || data > Packet.SIZE || pes.size() > MAX_PES_SIZE) {
      if (!skipping) {
        broken.accept(index);
      }
      open = false;
      skipping = !last;
      return null;
    }
    pes.write(packet, data, Packet.SIZE - data);
    return last ? close() : null;
  }

  /** No more of the open unit will come. */
  void end() {
    if (open) {
      broken.accept(firstPacket);
      open = false;
    }
  }

  private @Nullable NumberedFrame close() {
    byte[] bytes = pes.toByteArray();
    int size = bytes.length - Syntax.PES_HEADER_SIZE;
    if (size <= 0
        || BigEndian.get(bytes, 0, 4) != Syntax.startOf(pid)
        || BigEndian.u16(bytes, 4) != Syntax.lengthOf(size)) {
      end();
      return null;
    }
    open = false;
    int written = BigEndian.u16(bytes, 6);
    number = numbered ? number + (short) (written - number) : written;
    numbered = true;
    return new NumberedFrame(
        firstPacket, number, Arrays.copyOfRange(bytes, Syntax.PES_HEADER_SIZE, bytes.length));
  }
}
